#include "sim/program/mpi/files/open_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/mpi/objects/comm_making.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

int flags_for(int mode) {
  const auto has = [mode](int part) { return (mode & part) != 0; };
  const int access = mode & (MPI_MODE_RDONLY | MPI_MODE_WRONLY | MPI_MODE_RDWR);
  if (!std::has_single_bit(static_cast<unsigned>(access)) ||
      (has(MPI_MODE_RDONLY) && has(MPI_MODE_CREATE | MPI_MODE_EXCL)) ||
      (has(MPI_MODE_RDWR) && has(MPI_MODE_SEQUENTIAL)))
    fail(MPI_ERR_AMODE, "the access mode {} contradicts itself", mode);
  return O_CLOEXEC | (has(MPI_MODE_RDWR) ? O_RDWR : O_RDONLY) |
         (has(MPI_MODE_WRONLY) ? O_WRONLY : 0) | (has(MPI_MODE_CREATE) ? O_CREAT : 0) |
         (has(MPI_MODE_EXCL) ? O_EXCL : 0);
}

/// `move(memory, offset)` is pread or pwrite. It gives how many bytes were moved before the end of
/// the file.
std::size_t move_through(const OpenFile& open, MPI_Offset from, std::span<std::byte> bytes,
                         const auto& move) {
  const FileView& view = open.view;
  if (from < 0) fail(MPI_ERR_ARG, "the position is {}", from);
  // Programs seldom look at a file's error codes, so this is reported too.
  if (bytes.size() % view.unit_bytes() != 0) {
    reject_misuse(
        MPI_ERR_TYPE, "a file is read and written in whole units of its view", {},
        own_step(fmt::format("moves {} bytes, in units of {}", bytes.size(), view.unit_bytes())));
  }
  std::size_t done = 0;
  bool is_at_end = false;
  view.pattern->type->for_each_run(
      from * view.unit_bytes(), std::ssize(bytes), [&](MPI_Aint offset, std::size_t size) {
        for (std::size_t moved = 0; moved < size && !is_at_end;) {
          const ssize_t more =
              move(open.file->descriptor, &bytes[done], size - moved, view.start + offset + moved);
          if (more < 0) fail_on_file(open.file->path);
          is_at_end = more == 0;
          moved += more;
          done += more;
        }
      });
  return done;
}

}  // namespace

void fail_on_file(std::string_view path) {
  const int cause = errno;
  const std::map<int, int> classes{
      {ENOENT, MPI_ERR_NO_SUCH_FILE},  {EEXIST, MPI_ERR_FILE_EXISTS}, {EACCES, MPI_ERR_ACCESS},
      {EPERM, MPI_ERR_ACCESS},         {ENOSPC, MPI_ERR_NO_SPACE},    {EDQUOT, MPI_ERR_QUOTA},
      {EROFS, MPI_ERR_READ_ONLY},      {EISDIR, MPI_ERR_BAD_FILE},    {ENOTDIR, MPI_ERR_BAD_FILE},
      {ENAMETOOLONG, MPI_ERR_BAD_FILE}};
  fail(classes.contains(cause) ? classes.at(cause) : MPI_ERR_IO, "{}: {}", path,
       std::strerror(cause));
}

SharedFile::SharedFile(const std::string& name, int mode)
    : path(std::filesystem::current_path() / name),
      descriptor(open(name.c_str(), flags_for(mode), 0666)) {
  if (descriptor < 0) fail_on_file(name);
  if ((mode & MPI_MODE_APPEND) != 0) position = size();
}

SharedFile::~SharedFile() {
  close(descriptor);
}

MPI_Offset SharedFile::size() const {
  struct stat facts {};
  if (fstat(descriptor, &facts) != 0) fail_on_file(path);
  return facts.st_size;
}

MPI_Offset FileView::offset_in_file(MPI_Offset position) const {
  MPI_Offset found = start;
  pattern->type->for_each_run(position * unit_bytes(), 1,
                              [&](MPI_Aint offset, std::size_t /*size*/) { found += offset; });
  return found;
}

// A view's offsets never fall, and no unit is smaller than a byte.
MPI_Offset FileView::position_at(MPI_Offset offset) const {
  MPI_Offset low = 0;
  for (MPI_Offset high = offset; low < high;) {
    const MPI_Offset middle = low + (high - low) / 2;
    offset_in_file(middle) < offset ? low = middle + 1 : high = middle;
  }
  return low;
}

OpenFile::OpenFile(CommObject& parent, const std::string& file_name, int its_mode)
    : MpiObject(ObjectKind::file),
      mode(its_mode),
      view{0, own_mpi().type(MPI_BYTE), own_mpi().type(MPI_BYTE)} {
  if (parent.comm.is_inter()) fail(MPI_ERR_COMM, "an intercommunicator can open no file");
  flags_for(mode);
  on_error = own_mpi().no_file->on_error;
  comm = meeting_in(parent.comm);
  do_once([&] { file = std::make_shared<SharedFile>(file_name, mode); });
  file = collective::gathered_by_all(comm.next_collective(), this)[0]->file;
  position = file->position;
  meet();  // Rank 0 must not close the file before the others have it.
}

std::size_t OpenFile::read(MPI_Offset from, const TypedBuffer& into) const {
  if ((mode & MPI_MODE_WRONLY) != 0)
    fail(MPI_ERR_ACCESS, "{} is open for writing only", file->path);
  Buffer bytes(into.bytes());
  bytes.resize(move_through(*this, from, bytes, pread));
  into.unpack(bytes);
  return bytes.size();
}

std::size_t OpenFile::write(MPI_Offset from, const TypedBuffer& data) const {
  if ((mode & MPI_MODE_RDONLY) != 0)
    fail(MPI_ERR_READ_ONLY, "{} is open for reading only", file->path);
  Buffer bytes = data.pack();
  return move_through(*this, from, bytes, pwrite);
}

void OpenFile::meet() {
  wait_for_others(collective::barrier(meeting_in(comm)));
}

void OpenFile::do_once(const std::function<void()>& action) {
  meet();
  MpiError error{MPI_SUCCESS, ""};
  try {
    if (comm.rank == 0) action();
  } catch (const MpiError& thrown) {
    error = thrown;
  }
  Packer outcome;
  outcome.put(error.code);
  outcome.put_any(error.cause);
  const Buffer heard = wait_for_others(
      collective::broadcast_bytes(comm.next_collective(), std::move(outcome).release(), 0));
  Unpacker told(heard);
  if (const int code = told.get<int>(); code != MPI_SUCCESS)
    fail(code, "{}", told.get_any<std::string>());
}

// All ranks share it, and it serves them in the order in which they ask.
Pending use_file_system(std::size_t bytes) {
  Process& process = *Process::running;
  FileUse& use = process.execution.file_use;
  use.bytes_per_s = process.core.costs.file_bytes_per_s;
  use.bytes += bytes;
  use.free_at = std::max(use.free_at, process.core.now()) +
                time_from_seconds(static_cast<double>(bytes) / use.bytes_per_s);
  Pending pending = Pending::start();
  pending->status.bytes = bytes;
  process.post(use.free_at, [pending] { pending->complete(); });
  return pending;
}

}  // namespace parpath
