#pragma once

#include <coroutine>
#include <memory>
#include <optional>

#include "sim/program/mpi/errors.hpp"
#include "sim/program/mpi/status.hpp"
#include "sim/program/mpi/types/typed_buffer.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

struct MpiMessage;
struct UserRequest;

/// A send, a receive or a collective that has been started.
struct Operation {
  /// By its own rank, once.
  void complete();

  /// Keeps the MpiError that is being handled, for the call that waits for this.
  void keep_error();

  bool is_done() const { return done_as > 0; }

  Awaited awaited;
  CallSite call;              ///< that started it
  std::uint64_t done_as = 0;  ///< its place in the order of completion, from 1
  Status status;
  std::optional<MpiError> error;
  std::optional<TypedBuffer> into;  ///< of a receive. Without it, what comes is kept in `bytes`
  Buffer bytes;
  std::weak_ptr<MpiMessage> message;  ///< of a send
  std::optional<MessageName> unread;  ///< what it received, until the program learns of that
  bool is_abandoned = false;          ///< by MPI_Request_free, so the program never will
  UserRequest* request = nullptr;
  std::coroutine_handle<> waiter;
};

/// An operation that a collective can `co_await` for its bytes. A collective is itself a coroutine
/// that gives one, so the same code serves the blocking call and the non-blocking one.
struct Pending {
  struct promise_type {
    Pending get_return_object() const { return {operation}; }
    // NOLINTBEGIN(readability-convert-member-functions-to-static): called on an object.
    std::suspend_never initial_suspend() noexcept { return {}; }
    std::suspend_never final_suspend() noexcept { return {}; }
    // NOLINTEND(readability-convert-member-functions-to-static)

    void unhandled_exception() const {
      operation->keep_error();
      operation->complete();
    }

    void return_value(Buffer bytes) const {
      operation->bytes = std::move(bytes);
      operation->complete();
    }

    std::shared_ptr<Operation> operation = std::make_shared<Operation>();
  };

  static Pending start(const Awaited& awaited = {});

  /// For what has nothing to wait for, as with MPI_PROC_NULL.
  static Pending done(const Status& status = {});

  bool await_ready() const { return operation->is_done(); }
  void await_suspend(std::coroutine_handle<> waiter) const { operation->waiter = waiter; }

  Buffer await_resume() const {
    if (operation->error) throw MpiError(*operation->error);
    return std::move(operation->bytes);
  }

  Operation* operator->() const { return operation.get(); }

  std::shared_ptr<Operation> operation;
};

/// Blocks the running rank until it is done, and gives its bytes or throws its error.
Buffer wait_for(const Pending& operation, MPI_Status* status = MPI_STATUS_IGNORE);

/// The program now knows that the operation is done.
void tell_program(Operation& operation, MPI_Status* status);

}  // namespace parpath
