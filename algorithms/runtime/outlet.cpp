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
  if (buffer_.size() + bytes.size() > buffer_bytes) flush();
  if (bytes.size() > buffer_bytes) return append_to_file(bytes);
  buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
}

void Outlet::flush() {
  if (!buffer_.empty()) append_to_file(buffer_);
  buffer_.clear();
}

// The file is not kept open, as one process may simulate more ranks than it may have files.
void Outlet::append_to_file(Bytes bytes) {
  std::ofstream file(output_, std::exchange(has_written_, true) ? std::ios::app : std::ios::trunc);
  file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  file.close();
  if (!file) throw run_failed("{}: cannot write: {}", output_.string(), std::strerror(errno));
}

}  // namespace parpath
