// Info objects. Their hints are kept, and change nothing.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/files/open_file.hpp"
#include "sim/program/mpi/windows/window.hpp"

namespace parpath {
namespace {

std::string_view checked_key(const char* text) {
  const std::string_view key = &argument(text);
  if (key.empty() || key.size() >= MPI_MAX_INFO_KEY)
    fail(MPI_ERR_INFO_KEY, "a key has {} characters", key.size());
  return key;
}

void hand_out_copy(const Hints& hints, MPI_Info* info) {
  argument(info) = own_mpi().infos.add(std::make_shared<Hints>(hints));
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Info_create(MPI_Info* info) {
  return any_time_call(PARPATH_CALLER, [&] { hand_out_copy({}, info); });
}

int MPI_Info_dup(MPI_Info info, MPI_Info* copy) {
  return any_time_call(PARPATH_CALLER, [&] { hand_out_copy(*own_mpi().infos[info], copy); });
}

int MPI_Info_free(MPI_Info* info) {
  return any_time_call(PARPATH_CALLER, [&] { own_mpi().infos.remove(info); });
}

int MPI_Info_set(MPI_Info info, const char* key, const char* value) {
  return any_time_call(PARPATH_CALLER, [&] {
    const std::string_view text = &argument(value);
    if (text.size() >= MPI_MAX_INFO_VAL)
      fail(MPI_ERR_INFO_VALUE, "a value has {} characters", text.size());
    own_mpi().infos[info]->set(checked_key(key), text);
  });
}

int MPI_Info_delete(MPI_Info info, const char* key) {
  return any_time_call(PARPATH_CALLER, [&] {
    const auto has_key = [&](const Hints::Entry& entry) { return entry.first == checked_key(key); };
    if (std::erase_if(own_mpi().infos[info]->entries, has_key) == 0)
      fail(MPI_ERR_INFO_NOKEY, "there is no key {}", checked_key(key));
  });
}

int MPI_Info_get(MPI_Info info, const char* key, int most_length, char* value, int* is_set) {
  return any_time_call(PARPATH_CALLER, [&] {
    const std::string* found = own_mpi().infos[info]->find(checked_key(key));
    if (most_length < 0) fail(MPI_ERR_ARG, "the length is {}", most_length);
    argument(is_set) = as_flag(found != nullptr);
    if (found != nullptr) write_text(*found, value, most_length + std::size_t{1});
  });
}

int MPI_Info_get_valuelen(MPI_Info info, const char* key, int* length, int* is_set) {
  return any_time_call(PARPATH_CALLER, [&] {
    const std::string* found = own_mpi().infos[info]->find(checked_key(key));
    argument(is_set) = as_flag(found != nullptr);
    if (found != nullptr) argument(length) = static_cast<int>(found->size());
  });
}

int MPI_Info_get_nkeys(MPI_Info info, int* count) {
  return any_time_call(PARPATH_CALLER, [&] {
    argument(count) = static_cast<int>(own_mpi().infos[info]->entries.size());
  });
}

int MPI_Info_get_nthkey(MPI_Info info, int index, char* key) {
  return any_time_call(PARPATH_CALLER, [&] {
    const auto& entries = own_mpi().infos[info]->entries;
    if (index < 0 || index >= std::ssize(entries))
      fail(MPI_ERR_ARG, "there is no key {} among {}", index, entries.size());
    write_text(entries[index].first, key, MPI_MAX_INFO_KEY);
  });
}

#define PARPATH_HINTS(Kind)                                                                    \
  int MPI_##Kind##_set_info(MPI_##Kind handle, MPI_Info info) {                                \
    return local_call(PARPATH_CALLER, handle,                                                  \
                      [&](MpiObject& object) { object.hints.update(own_mpi().hints(info)); }); \
  }                                                                                            \
  int MPI_##Kind##_get_info(MPI_##Kind handle, MPI_Info* info) {                               \
    return local_call(PARPATH_CALLER, handle,                                                  \
                      [&](MpiObject& object) { hand_out_copy(object.hints, info); });          \
  }

PARPATH_HINTS(Comm)
PARPATH_HINTS(Win)
PARPATH_HINTS(File)
