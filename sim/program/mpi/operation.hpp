#pragma once

#include <coroutine>
#include <memory>
#include <optional>

#include "sim/program/mpi/typed_buffer.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

constexpr MPI_Status empty_status{MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_SUCCESS, 0, 0};

/// A send, a receive or a collective that has been started.
struct Operation {
  /// By its own rank, once.
  void complete();

  bool is_done() const { return done_as > 0; }

  Awaited awaited;
  std::uint64_t done_as = 0;  ///< its place in the order of completion, from 1
  MPI_Status status = empty_status;
  std::optional<TypedBuffer> into;  ///< of a receive. Without it, what comes is kept in `bytes`
  Buffer bytes;
  std::optional<MessageName> unread;  ///< what it received, until the program learns of that
  bool is_abandoned = false;          ///< by MPI_Request_free, so the program never will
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
    void unhandled_exception() { throw; }
    // NOLINTEND(readability-convert-member-functions-to-static)

    void return_value(Buffer bytes) const {
      operation->bytes = std::move(bytes);
      operation->complete();
    }

    std::shared_ptr<Operation> operation = std::make_shared<Operation>();
  };

  bool await_ready() const { return operation->is_done(); }
  void await_suspend(std::coroutine_handle<> waiter) const { operation->waiter = waiter; }
  Buffer await_resume() const { return std::move(operation->bytes); }
  Operation* operator->() const { return operation.get(); }

  std::shared_ptr<Operation> operation;
};

}  // namespace parpath
