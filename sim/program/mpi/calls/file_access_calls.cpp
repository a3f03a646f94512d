// Reading and writing files.
#include <numeric>

#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/mpi/files/open_file.hpp"
#include "sim/program/mpi/objects/comm_making.hpp"

namespace parpath {
namespace {

/// Where in the view an access begins.
enum class From : std::uint8_t { given_position, own_position, shared_position, order_of_ranks };

struct FileAccess {
  Use use;  ///< of the program's buffer
  const void* data;
  int count;
  MPI_Datatype type;
  From from;
  bool is_collective;
  MPI_Offset position = 0;
};

/// Each rank takes its units from the shared position, one after another.
MPI_Offset position_in_order(OpenFile& open, MPI_Offset units) {
  const std::vector<MPI_Offset> all = collective::gathered_by_all(meeting_in(open.comm), units);
  const MPI_Offset first = open.file->position;
  open.do_once([&] { open.file->position += std::reduce(all.begin(), all.end()); });
  return std::reduce(all.begin(), all.begin() + open.comm.rank, first);
}

Pending when_both(Pending moved, Pending met) {
  co_await met;
  co_await moved;
  co_return Buffer();
}

Started start_file_access(OpenFile& open, const FileAccess& access, bool is_watched) {
  Started started;
  TypedBuffer data(access.data, access.count, access.type);
  if (is_watched) data = watched(data, access.use, started.watches);
  const MPI_Offset units = static_cast<MPI_Offset>(data.bytes()) / open.view.unit_bytes();
  MPI_Offset position =
      access.from == From::order_of_ranks ? position_in_order(open, units) : access.position;
  Process::running->catch_up();  // So the ranks reach the file in the order of time.
  MPI_Offset& pointer = access.from == From::own_position      ? open.position
                        : access.from == From::shared_position ? open.file->position
                                                               : position;
  const std::size_t bytes =
      access.use == Use::filled ? open.read(pointer, data) : open.write(pointer, data);
  pointer += units;
  started.pending = use_file_system(bytes);
  if (!access.is_collective) return started;
  started.pending = when_both(started.pending, collective::barrier(meeting_in(open.comm)));
  started.pending->awaited.kind = Awaited::Kind::collective;
  started.pending->status.bytes = bytes;
  return started;
}

int access_file(const Caller& caller, MPI_File handle, const FileAccess& access,
                MPI_Status* status) {
  return timed_call(caller, handle, [&](OpenFile& open) {
    wait_for(start_file_access(open, access, false).pending, status);
  });
}

int access_file(const Caller& caller, MPI_File handle, const FileAccess& access,
                MPI_Request* request) {
  return timed_call(caller, handle, [&](OpenFile& open) {
    hand_out(start_file_access(open, access, true), request);
  });
}

int begin_split(const Caller& caller, MPI_File handle, const FileAccess& access) {
  return timed_call(caller, handle, [&](OpenFile& open) {
    if (open.begun) fail(MPI_ERR_OTHER, "another split collective has not been ended");
    open.begun = start_file_access(open, access, true);
  });
}

int end_split(const Caller& caller, MPI_File handle, MPI_Status* status) {
  return timed_call(caller, handle, [&](OpenFile& open) {
    if (!open.begun) fail(MPI_ERR_OTHER, "no split collective has begun");
    Started started = *std::exchange(open.begun, std::nullopt);
    wait_for(started.pending, status);
    end_watches(started.watches);
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(bugprone-macro-parentheses)
/// `End` is MPI_Status, or MPI_Request for a call that does not wait.
#define PARPATH_FILE_ACCESS(name, Data, use, End, from, is_collective)                            \
  int MPI_File_##name(MPI_File file, Data data, int count, MPI_Datatype type, End* end) {         \
    return access_file(PARPATH_CALLER, file, {use, data, count, type, From::from, is_collective}, \
                       end);                                                                      \
  }

#define PARPATH_FILE_ACCESS_AT(name, Data, use, End, is_collective)                             \
  int MPI_File_##name(MPI_File file, MPI_Offset at, Data data, int count, MPI_Datatype type,    \
                      End* end) {                                                               \
    return access_file(PARPATH_CALLER, file,                                                    \
                       {use, data, count, type, From::given_position, is_collective, at}, end); \
  }

#define PARPATH_FILE_END(name, Data)                                   \
  int MPI_File_##name##_end(MPI_File file, Data, MPI_Status* status) { \
    return end_split(PARPATH_CALLER, file, status);                    \
  }

#define PARPATH_FILE_SPLIT(name, Data, use, from)                                         \
  int MPI_File_##name##_begin(MPI_File file, Data data, int count, MPI_Datatype type) {   \
    return begin_split(PARPATH_CALLER, file, {use, data, count, type, From::from, true}); \
  }                                                                                       \
  PARPATH_FILE_END(name, Data)

#define PARPATH_FILE_CALLS(verb, Data, use)                                              \
  PARPATH_FILE_ACCESS(verb, Data, use, MPI_Status, own_position, false)                  \
  PARPATH_FILE_ACCESS(verb##_all, Data, use, MPI_Status, own_position, true)             \
  PARPATH_FILE_ACCESS(verb##_shared, Data, use, MPI_Status, shared_position, false)      \
  PARPATH_FILE_ACCESS(verb##_ordered, Data, use, MPI_Status, order_of_ranks, true)       \
  PARPATH_FILE_ACCESS(i##verb, Data, use, MPI_Request, own_position, false)              \
  PARPATH_FILE_ACCESS(i##verb##_all, Data, use, MPI_Request, own_position, true)         \
  PARPATH_FILE_ACCESS(i##verb##_shared, Data, use, MPI_Request, shared_position, false)  \
  PARPATH_FILE_ACCESS_AT(verb##_at, Data, use, MPI_Status, false)                        \
  PARPATH_FILE_ACCESS_AT(verb##_at_all, Data, use, MPI_Status, true)                     \
  PARPATH_FILE_ACCESS_AT(i##verb##_at, Data, use, MPI_Request, false)                    \
  PARPATH_FILE_ACCESS_AT(i##verb##_at_all, Data, use, MPI_Request, true)                 \
  PARPATH_FILE_SPLIT(verb##_all, Data, use, own_position)                                \
  PARPATH_FILE_SPLIT(verb##_ordered, Data, use, order_of_ranks)                          \
  PARPATH_FILE_END(verb##_at_all, Data)                                                  \
  int MPI_File_##verb##_at_all_begin(MPI_File file, MPI_Offset at, Data data, int count, \
                                     MPI_Datatype type) {                                \
    return begin_split(PARPATH_CALLER, file,                                             \
                       {use, data, count, type, From::given_position, true, at});        \
  }
// NOLINTEND(bugprone-macro-parentheses)

PARPATH_FILE_CALLS(read, void*, Use::filled)
PARPATH_FILE_CALLS(write, const void*, Use::read)
