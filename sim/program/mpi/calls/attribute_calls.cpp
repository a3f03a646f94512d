// The attributes and the names of communicators, datatypes and windows.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/windows/window.hpp"

namespace parpath {
namespace {

int copy_as_it_is(void* /*handle*/, int /*key*/, void* /*state*/, void* value, void* copy,
                  int* is_copied) {
  *static_cast<void**>(copy) = value;
  *is_copied = 1;
  return MPI_SUCCESS;
}

int create_key(const Caller& caller, ObjectKind kind, auto on_copy, auto on_delete, int* number,
               void* state) {
  return local_call(caller, [&] {
    const bool only_copies =
        reinterpret_cast<std::uintptr_t>(on_copy) == frozen::first_dup_function;
    const auto key = std::make_shared<AttributeKey>(AttributeKey{
        kind, only_copies ? copy_as_it_is : reinterpret_cast<AttributeKey::Copy*>(on_copy),
        reinterpret_cast<AttributeKey::Delete*>(on_delete), state});
    own_mpi().keys.push_back({key, key});
    argument(number) = key->number = static_cast<int>(own_mpi().keys.size());
  });
}

MpiObject::KeyPointer key_for(ObjectKind kind, int number) {
  if (number < 0 && number != MPI_KEYVAL_INVALID)
    fail(MPI_ERR_KEYVAL, "a predefined attribute cannot be changed");
  const auto& keys = own_mpi().keys;
  auto key = number > 0 && number <= std::ssize(keys) ? keys[number - 1].key.lock() : nullptr;
  if (!key) fail(MPI_ERR_KEYVAL, "the attribute key has been freed, or was never made");
  if (key->kind != kind) fail(MPI_ERR_KEYVAL, "the attribute key is for another kind of object");
  return key;
}

int free_key(const Caller& caller, ObjectKind kind, int* number) {
  return local_call(caller, [&] {
    own_mpi().keys[key_for(kind, argument(number))->number - 1].until_freed.reset();
    *number = MPI_KEYVAL_INVALID;
  });
}

std::optional<void*> predefined_attribute(CommObject& /*object*/, int key) {
  const Process& process = *Process::running;
  const ProgramJob& job = process.execution.job;
  auto& values = own_mpi().predefined_attributes;
  values.insert({{MPI_TAG_UB, INT_MAX},
                 {MPI_HOST, MPI_PROC_NULL},
                 {MPI_IO, MPI_ANY_SOURCE},
                 {MPI_WTIME_IS_GLOBAL, 1},
                 {MPI_APPNUM, static_cast<int>(job.part_of(process.rank))},
                 {MPI_UNIVERSE_SIZE, job.rank_count},
                 {MPI_LASTUSEDCODE, MPI_ERR_LASTCODE}});
  return values.contains(key) ? std::optional<void*>(&values[key]) : std::nullopt;
}

std::optional<void*> predefined_attribute(TypeObject& /*object*/, int /*key*/) {
  return std::nullopt;
}

std::optional<void*> predefined_attribute(Window& window, int key) {
  static int model = MPI_WIN_UNIFIED;
  if (key == MPI_WIN_BASE) return pointer_from<void*>(window.own.start);
  if (key == MPI_WIN_SIZE) return &window.own.size;
  if (key == MPI_WIN_DISP_UNIT) return &window.own.unit;
  if (key == MPI_WIN_CREATE_FLAVOR) return &window.flavor;
  return key == MPI_WIN_MODEL ? std::optional<void*>(&model) : std::nullopt;
}

int get_attribute(const Caller& caller, auto handle, int key, void* value, int* is_set) {
  return local_call(caller, handle, [&](auto& object) {
    std::optional<void*> found = key < 0 ? predefined_attribute(object, key) : std::nullopt;
    if (const auto* own = found ? nullptr : object.find_attribute(key_for(object.kind, key)))
      found = own->value;
    argument(is_set) = as_flag(found.has_value());
    if (found) argument(static_cast<void**>(value)) = *found;
  });
}

int set_attribute(const Caller& caller, auto handle, int key, void* value) {
  return local_call(caller, handle, [&](MpiObject& object) {
    object.set_attribute(key_for(object.kind, key), value);
  });
}

int delete_attribute(const Caller& caller, auto handle, int key) {
  return local_call(caller, handle,
                    [&](MpiObject& object) { object.delete_attribute(key_for(object.kind, key)); });
}

void set_name(MpiObject& object, const char* name) {
  object.name = &argument(name);
  object.name.erase(object.name.find_last_not_of(' ') + 1);
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARPATH_ATTRIBUTES(Kind, KIND, Handle, kind)                                               \
  int MPI_##Kind##_create_keyval(MPI_##Kind##_copy_attr_function* on_copy,                         \
                                 MPI_##Kind##_delete_attr_function* on_delete, int* key,           \
                                 void* state) {                                                    \
    return create_key(PARPATH_CALLER, ObjectKind::kind, on_copy, on_delete, key, state);           \
  }                                                                                                \
  int MPI_##Kind##_free_keyval(int* key) {                                                         \
    return free_key(PARPATH_CALLER, ObjectKind::kind, key);                                        \
  }                                                                                                \
  int MPI_##Kind##_set_attr(Handle handle, int key, void* value) {                                 \
    return set_attribute(PARPATH_CALLER, handle, key, value);                                      \
  }                                                                                                \
  int MPI_##Kind##_get_attr(Handle handle, int key, void* value, int* is_set) {                    \
    return get_attribute(PARPATH_CALLER, handle, key, value, is_set);                              \
  }                                                                                                \
  int MPI_##Kind##_delete_attr(Handle handle, int key) {                                           \
    return delete_attribute(PARPATH_CALLER, handle, key);                                          \
  }                                                                                                \
  int MPI_##Kind##_set_name(Handle handle, const char* name) {                                     \
    return local_call(PARPATH_CALLER, handle, [&](MpiObject& object) { set_name(object, name); }); \
  }                                                                                                \
  int MPI_##Kind##_get_name(Handle handle, char* name, int* length) {                              \
    return local_call(PARPATH_CALLER, handle, [&](MpiObject& object) {                             \
      write_text(object.name, name, MPI_MAX_OBJECT_NAME, length);                                  \
    });                                                                                            \
  }                                                                                                \
  int MPI_##KIND##_NULL_COPY_FN(Handle, int, void*, void*, void*, int* is_copied) {                \
    *is_copied = 0;                                                                                \
    return MPI_SUCCESS;                                                                            \
  }                                                                                                \
  int MPI_##KIND##_DUP_FN(Handle handle, int key, void* state, void* value, void* copy,            \
                          int* is_copied) {                                                        \
    return copy_as_it_is(handle, key, state, value, copy, is_copied);                              \
  }                                                                                                \
  int MPI_##KIND##_NULL_DELETE_FN(Handle, int, void*, void*) {                                     \
    return MPI_SUCCESS;                                                                            \
  }
// NOLINTEND(bugprone-macro-parentheses)

PARPATH_ATTRIBUTES(Comm, COMM, MPI_Comm, communicator)
PARPATH_ATTRIBUTES(Type, TYPE, MPI_Datatype, datatype)
PARPATH_ATTRIBUTES(Win, WIN, MPI_Win, window)

int MPI_Keyval_create(MPI_Copy_function* on_copy, MPI_Delete_function* on_delete, int* key,
                      void* state) {
  return create_key(PARPATH_CALLER, ObjectKind::communicator, on_copy, on_delete, key, state);
}

int MPI_Keyval_free(int* key) {
  return free_key(PARPATH_CALLER, ObjectKind::communicator, key);
}

int MPI_Attr_put(MPI_Comm comm, int key, void* value) {
  return set_attribute(PARPATH_CALLER, comm, key, value);
}

int MPI_Attr_get(MPI_Comm comm, int key, void* value, int* is_set) {
  return get_attribute(PARPATH_CALLER, comm, key, value, is_set);
}

int MPI_Attr_delete(MPI_Comm comm, int key) {
  return delete_attribute(PARPATH_CALLER, comm, key);
}
