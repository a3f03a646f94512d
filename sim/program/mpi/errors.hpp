#pragma once

#include <fmt/core.h>
#include <mpi.h>

#include <memory>
#include <string>

namespace parpath {

struct MpiObject;

/// Ends an MPI call, and goes to the error handler of the object that the call was about.
struct MpiError {
  int code;
  std::string cause;
  std::shared_ptr<MpiObject> subject{};  ///< if it is not the call's own, as that of a request
};

template <class... Args>
[[noreturn]] void fail(int code, fmt::format_string<Args...> cause, Args&&... args) {
  throw MpiError{code, fmt::format(cause, std::forward<Args>(args)...)};
}

/// What a pointer among a call's arguments points to.
template <class T>
T& argument(T* pointer) {
  if (pointer == nullptr) fail(MPI_ERR_ARG, "an argument is a null pointer");
  return *pointer;
}

struct ErrorHandler {
  /// Its first argument points to the handle of a communicator, a window or a file.
  using Function = void(void*, int*, ...);

  bool is_fatal = false;
  Function* function = nullptr;  ///< the program's own, if it has given one
  MPI_Errhandler predefined = nullptr;
};

}  // namespace parpath
