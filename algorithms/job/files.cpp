#include "algorithms/job/files.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

namespace parpath {

MappedFile::MappedFile(const std::filesystem::path& path, Access access) {
  const bool writable = access == Access::shared_write;
  // Without O_NONBLOCK, a named pipe would hang here instead of being refused below.
  const int file = open(path.c_str(), (writable ? O_RDWR : O_RDONLY) | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) throw bad_input("{}: cannot open: {}", path.string(), std::strerror(errno));

  struct stat facts {};
  const bool regular = fstat(file, &facts) == 0 && S_ISREG(facts.st_mode);
  const auto size = static_cast<std::size_t>(facts.st_size);
  void* start = regular && size > 0 ? mmap(nullptr, size, PROT_READ | (writable ? PROT_WRITE : 0),
                                           MAP_SHARED, file, 0)
                                    : nullptr;
  const int cause = errno;
  close(file);
  if (!regular) throw bad_input("{}: not a regular file", path.string());
  if (start == MAP_FAILED) {
    throw run_failed("{}: cannot read: {}", path.string(), std::strerror(cause));
  }
  start_ = {static_cast<std::byte*>(start), Unmap{size}};
}

void MappedFile::forget_pages() const {
  madvise(start_.get(), bytes().size(), MADV_DONTNEED);
}

void MappedFile::Unmap::operator()(std::byte* start) const {
  munmap(start, size);
}

FileWriter::FileWriter(std::filesystem::path path)
    : path_(std::move(path)),
      draft_(fmt::format("{}.{}.part", path_.string(), getpid())),
      file_(std::fopen(draft_.c_str(), "wbe")) {
  if (file_ == nullptr) fail();
}

FileWriter::~FileWriter() {
  if (file_ != nullptr) std::fclose(file_);
  unlink(draft_.c_str());
}

void FileWriter::write(Bytes bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, file_) != 1) fail();
}

void FileWriter::commit() {
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (std::rename(draft_.c_str(), path_.c_str()) != 0) fail();
}

void FileWriter::fail() const {
  throw run_failed("{}: cannot write: {}", path_.string(), std::strerror(errno));
}

void write_file(const std::filesystem::path& path, Bytes bytes) {
  FileWriter file(path);
  file.write(bytes);
  file.commit();
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  write_file(path, std::as_bytes(std::span(text)));
}

}  // namespace parpath
