#include "algorithms/runtime/outlet.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>

namespace parpath {

Outlet::Outlet(std::filesystem::path output, std::filesystem::path stop_sign)
    : output_(std::move(output)), stop_sign_(std::move(stop_sign)) {}

void Outlet::write(Bytes bytes) {
  constexpr std::size_t buffer_bytes = 1 << 16;
  if (output_.empty()) return;
  buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
  if (buffer_.size() >= buffer_bytes) flush();
}

// The file is not kept open, as one process may simulate more ranks than it may have files.
void Outlet::flush() {
  if (buffer_.empty()) return;
  std::ofstream file(output_, std::exchange(has_written_, true) ? std::ios::app : std::ios::trunc);
  file.write(reinterpret_cast<const char*>(buffer_.data()), std::ssize(buffer_));
  file.close();
  if (!file) throw run_failed("{}: cannot write: {}", output_.string(), std::strerror(errno));
  buffer_.clear();
}

}  // namespace parpath
