// How each MPI function of this folder begins and ends: its time, and what becomes of its errors.
#pragma once

#include "sim/program/run/execution.hpp"

namespace parpath {

enum class CallKind : std::uint8_t {
  any_time,  ///< local, and allowed before MPI_Init and after MPI_Finalize
  local,     ///< takes no time, and deals with no message
  timed,
  poll  ///< looks at all that has arrived, and returns at once
};

/// Refers to a lambda, which it neither copies nor allocates for.
class CallBody {
 public:
  template <class Lambda>
  explicit CallBody(const Lambda& lambda)
      : lambda_(&lambda), run_([](const void* own) { (*static_cast<const Lambda*>(own))(); }) {}

  void operator()() const { run_(lambda_); }

 private:
  const void* lambda_;
  void (*run_)(const void*);
};

/// Gives MPI_SUCCESS, or the code of an error that the object's handler has let pass.
int run_call(CallKind kind, const Caller& caller, CallBody body);

/// The object that the present call is about.
template <class Handle>
auto& subject_of(Handle handle) {
  const auto& object = own_mpi().object(handle);
  Process::running->subject = object;
  return *object;
}

template <CallKind kind>
struct CallMaker {
  int operator()(const Caller& caller, const auto& body) const {
    return run_call(kind, caller, CallBody(body));
  }

  /// `body` is given the handle's object.
  int operator()(const Caller& caller, auto handle, const auto& body) const {
    return (*this)(caller, [&] { body(subject_of(handle)); });
  }
};

constexpr CallMaker<CallKind::any_time> any_time_call;
constexpr CallMaker<CallKind::local> local_call;
constexpr CallMaker<CallKind::timed> timed_call;
constexpr CallMaker<CallKind::poll> polling_call;

#define PARPATH_CALLER \
  (::parpath::Caller{__func__, __builtin_return_address(0), __builtin_frame_address(0)})

/// Gives the program a request for an operation that the present call has started.
inline void hand_out(Started started, MPI_Request* request) {
  own_mpi().requests.add({.active = std::move(started), .subject = Process::running->subject},
                         request);
}

/// An array among a call's arguments.
template <class T>
std::span<T> array_of(T* first, int count) {
  if (count < 0) fail(MPI_ERR_COUNT, "the count is {}", count);
  return count == 0 ? std::span<T>() : std::span(&argument(first), count);
}

template <class T>
std::vector<T> copy_of(const T* first, int count) {
  const auto items = array_of(first, count);
  return {items.begin(), items.end()};
}

/// As many as there is room for.
template <class T>
void write_array(const auto& items, T* into, std::size_t room) {
  std::copy_n(items.begin(), std::min(items.size(), room), into);
}

/// `room` counts the zero that ends it.
inline void write_text(std::string_view text, char* into, std::size_t room, int* length = nullptr) {
  const std::size_t count = text.copy(&argument(into), room - 1);
  into[count] = '\0';
  if (length != nullptr) *length = static_cast<int>(count);
}

inline int as_flag(bool holds) {
  return holds ? 1 : 0;
}

/// MPI_UNDEFINED if it does not fit.
inline int as_count(MPI_Count count) {
  return count > INT_MAX ? MPI_UNDEFINED : static_cast<int>(count);
}

}  // namespace parpath
