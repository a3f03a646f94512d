#pragma once

#include <vector>

#include "algorithms/support/packing.hpp"
#include "sim/program/mpi/types/predefined.hpp"

namespace parpath {

class BufferWatch;

/// Items laid end to end, as they travel.
using Buffer = std::vector<std::byte>;

/// One of MPI's operations, or the program's own.
struct Operator {
  std::string_view name() const;

  Reducer kind = Reducer::own;
  MPI_User_function* function = nullptr;
  bool commutes = true;
};

/// Items in the program's memory.
class TypedBuffer {
 public:
  /// Of the running rank's arguments, which it checks. The items begin `offset` bytes on.
  TypedBuffer(const void* start, MPI_Count count, MPI_Datatype handle, MPI_Aint offset = 0);

  MPI_Count count() const { return count_; }
  const TypePointer& type() const { return type_; }
  std::size_t item_bytes() const { return type_->size; }
  std::size_t bytes() const { return count_ * item_bytes(); }
  bool is_in_place() const { return start_ == reinterpret_cast<MPI_Aint>(MPI_IN_PLACE); }

  /// The addresses between which its data lie.
  Datatype::Span span() const;

  /// Other items of the same type, counted from this one's first.
  TypedBuffer items(MPI_Count first, MPI_Count count) const;

  /// The memory of its first `most` bytes of data, in their order.
  void for_each_run(std::size_t most, const std::function<void(std::span<std::byte>)>& visit) const;

  /// A hash of those.
  std::uint64_t fingerprint(std::size_t most) const;

  // Packed items, which take no time.
  void copy_to(std::span<std::byte> packed_items) const;
  void copy_from(Bytes packed_items) const;

  /// These two take the time of a copy, unless the type is one of MPI's own.
  Buffer pack() const;

  /// There may be fewer items than fit, but not more.
  void unpack(Bytes packed_items) const;

  /// Fails unless the operation is defined for this type.
  void require_fit_for(const Operator& op) const;

  /// right = left op right, for packed items of this type. Only the second takes time.
  void apply(const Operator& op, Bytes left, std::span<std::byte> right) const;
  void combine(const Operator& op, Bytes left, std::span<std::byte> right) const;

  /// Is told when MPI itself writes here.
  std::shared_ptr<BufferWatch> watch;

 private:
  void require_an_address() const;
  void pay_for_packing(std::size_t bytes) const;
  void combine_in_program(const Operator& op, Bytes left, std::span<std::byte> right) const;

  MPI_Aint start_;
  MPI_Count count_;
  MPI_Datatype handle_;
  TypePointer type_;
};

}  // namespace parpath
