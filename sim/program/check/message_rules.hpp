// What a send and its receive must keep to.
#pragma once

#include "sim/program/mpi/messenger.hpp"

namespace parpath {

/// So many bytes of items of a type.
struct TypedAmount {
  static TypedAmount of(const TypedBuffer& buffer) { return {buffer.type(), buffer.bytes()}; }

  /// Whether they are the same basic types, as far as the shorter goes.
  bool begins_like(const TypedAmount& other) const;
  bool matches(const TypedAmount& other) const {
    return bytes == other.bytes && begins_like(other);
  }

  /// "3 items of MPI_INT"
  std::string in_words() const;

  TypePointer type;
  std::size_t bytes = 0;
};

/// By the receiving rank.
void check_match(const MpiMessage& message, const Operation& receive);

/// Whether a buffered send that takes so much room fits. The buffer is null if none is attached.
bool check_room(const Messenger::SendBuffer* buffer, std::size_t room);

}  // namespace parpath
