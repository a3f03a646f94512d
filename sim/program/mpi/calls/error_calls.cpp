// Error codes, and error handlers.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/files/open_file.hpp"
#include "sim/program/mpi/windows/window.hpp"

namespace parpath {
namespace {

std::string_view meaning_of(int code) {
#define PARPATH_MEANS(name, words) \
  { MPI_ERR_##name, "MPI_ERR_" #name ": " words }
  // clang-format off
  static const std::map<int, std::string_view> meanings{
    {MPI_SUCCESS, "MPI_SUCCESS: no error"},
    PARPATH_MEANS(COMM, "the communicator is not valid"), PARPATH_MEANS(ARG, "an argument is not valid"),
    PARPATH_MEANS(TYPE, "the datatype is not valid"), PARPATH_MEANS(REQUEST, "the request is not valid"),
    PARPATH_MEANS(INTERN, "MPI itself has failed"), PARPATH_MEANS(COUNT, "the count is not valid"),
    PARPATH_MEANS(RANK, "there is no such rank"), PARPATH_MEANS(TAG, "the tag is not valid"),
    PARPATH_MEANS(TRUNCATE, "the message is larger than its buffer"), PARPATH_MEANS(GROUP, "the group is not valid"),
    PARPATH_MEANS(OP, "the operation is not valid"), PARPATH_MEANS(OTHER, "an error of no other class"),
    PARPATH_MEANS(IN_STATUS, "the statuses have the errors"), PARPATH_MEANS(PENDING, "the request is not complete"),
    PARPATH_MEANS(BUFFER, "the buffer is null or too small"), PARPATH_MEANS(NAME, "no service has that name"),
    PARPATH_MEANS(DIMS, "the dimensions are not valid"), PARPATH_MEANS(TOPOLOGY, "the topology is not valid"),
    PARPATH_MEANS(NO_MEM, "there is not enough memory"), PARPATH_MEANS(WIN, "the window is not valid"),
    PARPATH_MEANS(INFO_VALUE, "the value is too long"), PARPATH_MEANS(INFO_KEY, "the key is empty or too long"),
    PARPATH_MEANS(INFO_NOKEY, "there is no such key"), PARPATH_MEANS(ROOT, "the root is not valid"),
    PARPATH_MEANS(UNKNOWN, "the cause is not known"), PARPATH_MEANS(KEYVAL, "the attribute key is not valid"),
    PARPATH_MEANS(BASE, "the address is not valid"), PARPATH_MEANS(SPAWN, "the processes cannot be started"),
    PARPATH_MEANS(PORT, "the port is not valid"), PARPATH_MEANS(SERVICE, "the service is not valid"),
    PARPATH_MEANS(SIZE, "the size is not valid"), PARPATH_MEANS(DISP, "the displacement is not valid"),
    PARPATH_MEANS(INFO, "the info object is not valid"), PARPATH_MEANS(LOCKTYPE, "there is no such kind of lock"),
    PARPATH_MEANS(ASSERT, "the assertion is not valid"), PARPATH_MEANS(FILE, "the file's handle is not valid"),
    PARPATH_MEANS(NOT_SAME, "the ranks' arguments differ"), PARPATH_MEANS(AMODE, "the access mode is not valid"),
    PARPATH_MEANS(UNSUPPORTED_DATAREP, "there is no such data representation"),
    PARPATH_MEANS(UNSUPPORTED_OPERATION, "the file does not allow that"),
    PARPATH_MEANS(NO_SUCH_FILE, "there is no such file"), PARPATH_MEANS(FILE_EXISTS, "the file exists"),
    PARPATH_MEANS(BAD_FILE, "the file's name is not valid"), PARPATH_MEANS(ACCESS, "access is denied"),
    PARPATH_MEANS(NO_SPACE, "the disk is full"), PARPATH_MEANS(QUOTA, "the quota is used up"),
    PARPATH_MEANS(READ_ONLY, "the file is read-only"), PARPATH_MEANS(FILE_IN_USE, "the file is in use"),
    PARPATH_MEANS(DUP_DATAREP, "the data representation exists"), PARPATH_MEANS(CONVERSION, "a conversion failed"),
    PARPATH_MEANS(IO, "reading or writing failed"), PARPATH_MEANS(RMA_ATTACH, "the memory cannot be attached"),
    PARPATH_MEANS(RMA_CONFLICT, "accesses to a window conflict"), PARPATH_MEANS(RMA_RANGE, "the access is outside the window"),
    PARPATH_MEANS(RMA_SHARED, "the memory cannot be shared"), PARPATH_MEANS(RMA_SYNC, "the window is wrongly synchronised"),
    PARPATH_MEANS(RMA_FLAVOR, "the window is of another kind")};
  // clang-format on
  const auto found = meanings.find(code);
  return found == meanings.end() ? "an unknown error" : found->second;
}

std::pair<int, std::string> class_and_text_of(int code) {
  if (code >= 0 && code <= MPI_ERR_LASTCODE) return {code, std::string(meaning_of(code))};
  const auto added = own_mpi().added_errors.find(code);
  if (added == own_mpi().added_errors.end()) fail(MPI_ERR_ARG, "there is no error code {}", code);
  return added->second;
}

/// Without a class, the code is a new one.
int add_error(std::optional<int> error_class) {
  auto& added = own_mpi().added_errors;
  const int code = MPI_ERR_LASTCODE + 1 + static_cast<int>(added.size());
  added[code] = {error_class.value_or(code), ""};
  return own_mpi().predefined_attributes[MPI_LASTUSEDCODE] = code;
}

int create_handler(const Caller& caller, auto function, MPI_Errhandler* handler) {
  return local_call(caller, [&] {
    if (function == nullptr) fail(MPI_ERR_ARG, "the function is null");
    argument(handler) = own_mpi().error_handlers.add(std::make_shared<ErrorHandler>(
        ErrorHandler{false, reinterpret_cast<ErrorHandler::Function*>(function)}));
  });
}

MpiObject& handled_object(auto handle) {
  return subject_of(handle);
}

MpiObject& handled_object(MPI_File handle) {
  return handle == MPI_FILE_NULL ? *(Process::running->subject = own_mpi().no_file)
                                 : subject_of(handle);
}

int set_handler(const Caller& caller, auto handle, MPI_Errhandler handler) {
  return local_call(caller, [&] {
    MpiObject& object = handled_object(handle);
    object.on_error = own_mpi().error_handlers[handler];
  });
}

int get_handler(const Caller& caller, auto handle, MPI_Errhandler* handler) {
  return local_call(caller, [&] {
    const auto& own = handled_object(handle).on_error;
    argument(handler) = own->predefined != nullptr ? as_program_knows(own->predefined)
                                                   : own_mpi().error_handlers.add(own);
  });
}

int call_handler(const Caller& caller, auto handle, int code) {
  bool is_raised = false;
  const int result = local_call(caller, [&] {
    handled_object(handle);
    const std::string text = class_and_text_of(code).second;
    is_raised = true;
    fail(code, "{}", text.empty() ? fmt::format("the program's own error {}", code) : text);
  });
  return is_raised ? MPI_SUCCESS : result;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Error_class(int code, int* error_class) {
  return any_time_call(PARPATH_CALLER,
                       [&] { argument(error_class) = class_and_text_of(code).first; });
}

int MPI_Error_string(int code, char* text, int* length) {
  return any_time_call(PARPATH_CALLER, [&] {
    write_text(class_and_text_of(code).second, text, MPI_MAX_ERROR_STRING, length);
  });
}

int MPI_Add_error_class(int* error_class) {
  return local_call(PARPATH_CALLER, [&] { argument(error_class) = add_error(std::nullopt); });
}

int MPI_Add_error_code(int error_class, int* code) {
  return local_call(PARPATH_CALLER, [&] { argument(code) = add_error(error_class); });
}

int MPI_Add_error_string(int code, const char* text) {
  return local_call(PARPATH_CALLER, [&] {
    if (!own_mpi().added_errors.contains(code))
      fail(MPI_ERR_ARG, "the program has added no error {}", code);
    own_mpi().added_errors[code].second = &argument(text);
  });
}

int MPI_Errhandler_free(MPI_Errhandler* handler) {
  return local_call(PARPATH_CALLER, [&] {
    if (own_mpi().error_handlers[argument(handler)]->predefined == nullptr)
      own_mpi().error_handlers.remove(handler);
    *handler = MPI_ERRHANDLER_NULL;
  });
}

#define PARPATH_ERROR_HANDLERS(Kind)                                             \
  int MPI_##Kind##_create_errhandler(MPI_##Kind##_errhandler_function* function, \
                                     MPI_Errhandler* handler) {                  \
    return create_handler(PARPATH_CALLER, function, handler);                    \
  }                                                                              \
  int MPI_##Kind##_set_errhandler(MPI_##Kind handle, MPI_Errhandler handler) {   \
    return set_handler(PARPATH_CALLER, handle, handler);                         \
  }                                                                              \
  int MPI_##Kind##_get_errhandler(MPI_##Kind handle, MPI_Errhandler* handler) {  \
    return get_handler(PARPATH_CALLER, handle, handler);                         \
  }                                                                              \
  int MPI_##Kind##_call_errhandler(MPI_##Kind handle, int code) {                \
    return call_handler(PARPATH_CALLER, handle, code);                           \
  }

PARPATH_ERROR_HANDLERS(Comm)
PARPATH_ERROR_HANDLERS(Win)
PARPATH_ERROR_HANDLERS(File)

int MPI_Errhandler_create(MPI_Handler_function* function, MPI_Errhandler* handler) {
  return create_handler(PARPATH_CALLER, function, handler);
}

int MPI_Errhandler_set(MPI_Comm comm, MPI_Errhandler handler) {
  return set_handler(PARPATH_CALLER, comm, handler);
}

int MPI_Errhandler_get(MPI_Comm comm, MPI_Errhandler* handler) {
  return get_handler(PARPATH_CALLER, comm, handler);
}
