#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string_view>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// A whole file in memory. Only the pages that are touched are read.
class MappedFile {
 public:
  enum class Access { read, shared_write };

  explicit MappedFile(const std::filesystem::path& path, Access access = Access::read);

  std::span<std::byte> bytes() const { return {start_.get(), start_.get_deleter().size}; }
  std::string_view text() const {
    return {reinterpret_cast<const char*>(bytes().data()), bytes().size()};
  }

  /// They leave this process's memory, and are read again if need be.
  void forget_pages() const;

 private:
  struct Unmap {
    std::size_t size;
    void operator()(std::byte* start) const;
  };

  std::unique_ptr<std::byte, Unmap> start_{nullptr, Unmap{0}};
};

/// Writes a file that appears under its name only when it is whole, at `commit`.
class FileWriter {
 public:
  explicit FileWriter(std::filesystem::path path);
  FileWriter(const FileWriter&) = delete;
  FileWriter& operator=(const FileWriter&) = delete;
  ~FileWriter();

  void write(Bytes bytes);
  void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
  void commit();

  /// For a library that writes by name.
  const std::filesystem::path& draft() const { return draft_; }

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::FILE* file_;
};

void write_file(const std::filesystem::path& path, Bytes bytes);
void write_file(const std::filesystem::path& path, std::string_view text);

}  // namespace parpath
