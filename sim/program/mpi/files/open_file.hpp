// MPI-IO works on the host's real files. The data move at once, and the call then takes the time
// that the platform's file system would.
#pragma once

#include "sim/program/mpi/library.hpp"

namespace parpath {

/// What all ranks that have opened a file share. One descriptor serves them all.
struct SharedFile {
  SharedFile(const std::string& name, int mode);
  SharedFile(const SharedFile&) = delete;
  SharedFile& operator=(const SharedFile&) = delete;
  ~SharedFile();

  MPI_Offset size() const;

  std::string path;  ///< absolute, as a rank may change its folder
  int descriptor;
  MPI_Offset position = 0;  ///< MPI's shared file pointer
};

/// The part of a file that a rank sees: a pattern that repeats from an offset on. Positions in it
/// are counted in units.
struct FileView {
  MPI_Count unit_bytes() const { return unit->type->size; }
  MPI_Offset offset_in_file(MPI_Offset position) const;

  /// The first position that is not before that offset in the file.
  MPI_Offset position_at(MPI_Offset offset) const;

  MPI_Offset start;
  std::shared_ptr<TypeObject> unit;
  std::shared_ptr<TypeObject> pattern;
};

struct OpenFile : MpiObject {
  /// A collective of `parent`.
  OpenFile(CommObject& parent, const std::string& file_name, int its_mode);

  /// Each gives the number of bytes, which for a read is less at the end of the file.
  std::size_t read(MPI_Offset from, const TypedBuffer& into) const;
  std::size_t write(MPI_Offset from, const TypedBuffer& data) const;

  /// Waits for all its ranks.
  void meet();

  /// Rank 0 does it, when all have come. If that fails, all do.
  void do_once(const std::function<void()>& action);

  Communicator comm;
  int mode;
  std::shared_ptr<SharedFile> file;
  FileView view;
  MPI_Offset position = 0;
  bool is_atomic = false;
  std::optional<Started> begun;  ///< a split collective, until its end is called
};

/// Is done when the file system has moved so many bytes for the running rank.
Pending use_file_system(std::size_t bytes);

/// Fails with the class that `errno` has in MPI.
[[noreturn]] void fail_on_file(std::string_view path);

}  // namespace parpath
