// Opening files, their views, and their positions.
#include <fcntl.h>
#include <unistd.h>

#include "platforms/text/words.hpp"
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/files/open_file.hpp"

namespace parpath {
namespace {

MPI_Offset position_after_seek(const OpenFile& open, MPI_Offset now, MPI_Offset by, int whence) {
  if (whence != MPI_SEEK_SET && whence != MPI_SEEK_CUR && whence != MPI_SEEK_END)
    fail(MPI_ERR_ARG, "{} is no place to seek from", whence);
  if (whence == MPI_SEEK_CUR) by += now;
  if (whence == MPI_SEEK_END) by += open.view.position_at(open.file->size());
  if (by < 0) fail(MPI_ERR_ARG, "the position would be {}", by);
  return by;
}

int resize_file(const Caller& caller, MPI_File handle, MPI_Offset size, bool only_grows) {
  return timed_call(caller, handle, [&](OpenFile& open) {
    if (size < 0) fail(MPI_ERR_ARG, "the size is {}", size);
    if ((open.mode & MPI_MODE_RDONLY) != 0)
      fail(MPI_ERR_READ_ONLY, "{} is open for reading only", open.file->path);
    open.do_once([&] {
      if (only_grows && size <= open.file->size()) return;
      if (ftruncate(open.file->descriptor, size) != 0) fail_on_file(open.file->path);
    });
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_File_open(MPI_Comm comm, const char* name, int mode, MPI_Info info, MPI_File* handle) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& parent) {
    Process::running->subject = own_mpi().no_file;
    argument(handle) = MPI_FILE_NULL;
    const auto open = std::make_shared<OpenFile>(parent, &argument(name), mode);
    open->hints = own_mpi().hints(info);
    *handle = add_object(own_mpi().files, open);
  });
}

int MPI_File_close(MPI_File* handle) {
  return timed_call(PARPATH_CALLER, [&] {
    Process::running->subject = own_mpi().no_file;
    OpenFile& open = subject_of(argument(handle));
    own_mpi().files.remove(handle);
    open.do_once([&] {
      if ((open.mode & MPI_MODE_DELETE_ON_CLOSE) != 0 && unlink(open.file->path.c_str()) != 0)
        fail_on_file(open.file->path);
    });
  });
}

int MPI_File_delete(const char* name, MPI_Info /*info*/) {
  return timed_call(PARPATH_CALLER, [&] {
    Process::running->subject = own_mpi().no_file;
    Process::running->catch_up();
    if (unlink(&argument(name)) != 0) fail_on_file(name);
  });
}

int MPI_File_set_size(MPI_File handle, MPI_Offset size) {
  return resize_file(PARPATH_CALLER, handle, size, false);
}

int MPI_File_preallocate(MPI_File handle, MPI_Offset size) {
  return resize_file(PARPATH_CALLER, handle, size, true);
}

int MPI_File_get_size(MPI_File handle, MPI_Offset* size) {
  return timed_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    Process::running->catch_up();
    argument(size) = open.file->size();
  });
}

int MPI_File_get_group(MPI_File handle, MPI_Group* group) {
  return local_call(PARPATH_CALLER, handle,
                    [&](OpenFile& open) { argument(group) = own_mpi().hand_out(open.comm.group); });
}

int MPI_File_get_amode(MPI_File handle, int* mode) {
  return local_call(PARPATH_CALLER, handle, [&](OpenFile& open) { argument(mode) = open.mode; });
}

// Every access here is atomic, and seen by all at once.
int MPI_File_set_atomicity(MPI_File handle, int flag) {
  return timed_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    open.is_atomic = flag != 0;
    open.meet();
  });
}

int MPI_File_get_atomicity(MPI_File handle, int* flag) {
  return local_call(PARPATH_CALLER, handle,
                    [&](OpenFile& open) { argument(flag) = as_flag(open.is_atomic); });
}

int MPI_File_sync(MPI_File handle) {
  return timed_call(PARPATH_CALLER, handle, [](OpenFile& open) { open.meet(); });
}

int MPI_File_set_view(MPI_File handle, MPI_Offset start, MPI_Datatype unit, MPI_Datatype pattern,
                      const char* representation, MPI_Info info) {
  return timed_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    const std::string name = lower_case(&argument(representation));
    if (name != "native" && name != "internal")
      Process::running->refuse_call(fmt::format("with the data representation {}", representation));
    FileView view{start, own_mpi().committed_type(unit), own_mpi().committed_type(pattern)};
    if (view.unit_bytes() == 0 || view.pattern->type->size % view.unit_bytes() != 0)
      fail(MPI_ERR_TYPE, "the file type is not made of the elementary type");
    if (start < 0 && start != MPI_DISPLACEMENT_CURRENT)
      fail(MPI_ERR_ARG, "the displacement is {}", start);
    if (start == MPI_DISPLACEMENT_CURRENT) {
      open.meet();
      view.start = open.view.offset_in_file(open.file->position);
    }
    open.do_once([&] { open.file->position = 0; });
    open.view = view;
    open.position = 0;
    open.hints.update(own_mpi().hints(info));
  });
}

int MPI_File_get_view(MPI_File handle, MPI_Offset* start, MPI_Datatype* unit, MPI_Datatype* pattern,
                      char* representation) {
  return local_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    argument(start) = open.view.start;
    argument(unit) = own_mpi().hand_out(*open.view.unit);
    argument(pattern) = own_mpi().hand_out(*open.view.pattern);
    write_text("native", representation, MPI_MAX_DATAREP_STRING);
  });
}

int MPI_File_seek(MPI_File handle, MPI_Offset by, int whence) {
  return local_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    open.position = position_after_seek(open, open.position, by, whence);
  });
}

int MPI_File_seek_shared(MPI_File handle, MPI_Offset by, int whence) {
  return timed_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    open.do_once(
        [&] { open.file->position = position_after_seek(open, open.file->position, by, whence); });
  });
}

int MPI_File_get_position(MPI_File handle, MPI_Offset* position) {
  return local_call(PARPATH_CALLER, handle,
                    [&](OpenFile& open) { argument(position) = open.position; });
}

int MPI_File_get_position_shared(MPI_File handle, MPI_Offset* position) {
  return timed_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    Process::running->catch_up();
    argument(position) = open.file->position;
  });
}

int MPI_File_get_byte_offset(MPI_File handle, MPI_Offset position, MPI_Offset* offset) {
  return local_call(PARPATH_CALLER, handle, [&](OpenFile& open) {
    if (position < 0) fail(MPI_ERR_ARG, "the position is {}", position);
    argument(offset) = open.view.offset_in_file(position);
  });
}

int MPI_File_get_type_extent(MPI_File handle, MPI_Datatype type, MPI_Aint* extent) {
  return local_call(PARPATH_CALLER, handle, [&](OpenFile& /*open*/) {
    argument(extent) = own_mpi().type(type)->type->extent();
  });
}
