#include "sim/program/mpi/types/typed_buffer.hpp"

#include "sim/program/frozen/first_handles.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {

std::string_view Operator::name() const {
  constexpr auto names = std::to_array<std::string_view>(
      {"its own operation", "MPI_MAX", "MPI_MIN", "MPI_SUM", "MPI_PROD", "MPI_LAND", "MPI_LOR",
       "MPI_LXOR", "MPI_BAND", "MPI_BOR", "MPI_BXOR", "MPI_MAXLOC", "MPI_MINLOC", "MPI_REPLACE",
       "MPI_NO_OP"});
  return names[static_cast<std::size_t>(kind)];
}

TypedBuffer::TypedBuffer(const void* start, MPI_Count count, MPI_Datatype handle, MPI_Aint offset)
    : start_(reinterpret_cast<MPI_Aint>(start)), count_(count), handle_(handle) {
  if (start_ == frozen::first_bottom) start_ = 0;
  // The count and the type that go with MPI_IN_PLACE mean nothing.
  if (is_in_place() || (count == 0 && number_of(handle) == 0)) {
    count_ = 0;
    handle_ = MPI_BYTE;
  }
  type_ = (count_ > 0 ? own_mpi().committed_type(handle_) : own_mpi().type(handle_))->type;
  start_ += offset;
  require_an_address();
}

// A null pointer is also MPI_BOTTOM, from which a datatype of addresses counts.
void TypedBuffer::require_an_address() const {
  constexpr MPI_Aint lowest_address = 4096;
  if (count_ < 0) fail(MPI_ERR_COUNT, "the count is {}", count_);
  if (bytes() > 0 && span().start < lowest_address) fail(MPI_ERR_BUFFER, "a buffer is null");
}

Datatype::Span TypedBuffer::span() const {
  const Datatype::Span data = type_->data_of(count_);
  return {start_ + data.start, start_ + data.end};
}

TypedBuffer TypedBuffer::items(MPI_Count first, MPI_Count count) const {
  TypedBuffer others = *this;
  others.start_ += first * type_->extent();
  others.count_ = count;
  others.require_an_address();
  return others;
}

void TypedBuffer::for_each_run(std::size_t most,
                               const std::function<void(std::span<std::byte>)>& visit) const {
  type_->for_each_run(0, std::min(most, bytes()), [&](MPI_Aint offset, std::size_t size) {
    visit({pointer_from<std::byte*>(start_ + offset), size});
  });
}

std::uint64_t TypedBuffer::fingerprint(std::size_t most) const {
  std::uint64_t hash = 0;
  for_each_run(most, [&](Bytes run) { hash = hashed(hash, run); });
  return hash;
}

void TypedBuffer::copy_to(std::span<std::byte> packed_items) const {
  std::byte* next = packed_items.data();
  for_each_run(packed_items.size(), [&](Bytes run) { next = std::ranges::copy(run, next).out; });
}

void TypedBuffer::copy_from(Bytes packed_items) const {
  const std::byte* next = packed_items.data();
  for_each_run(packed_items.size(), [&](std::span<std::byte> run) {
    std::copy_n(std::exchange(next, next + run.size()), run.size(), run.data());
  });
}

void TypedBuffer::pay_for_packing(std::size_t bytes) const {
  if (!type_->is_predefined && bytes > 0) Process::running->pay_for_copy(bytes);
}

Buffer TypedBuffer::pack() const {
  pay_for_packing(bytes());
  if (type_->is_contiguous()) {
    const auto* first = pointer_from<const std::byte*>(span().start);
    return {first, first + bytes()};
  }
  Buffer buffer(bytes());
  copy_to(buffer);
  return buffer;
}

void TypedBuffer::unpack(Bytes packed_items) const {
  const std::size_t size = std::min(packed_items.size(), bytes());
  if (size > 0) {
    if (watch) watch->verify();
    copy_from(packed_items.first(size));
    if (watch) watch->on_filled(size);
    // The first MPI read the rest of a last item that came only in part.
    if (is_first_mpi() && size % item_bytes() != 0)
      pay_for_packing(size - size % item_bytes() + item_bytes());
    pay_for_packing(size);
  }
  if (size < packed_items.size())
    fail(MPI_ERR_TRUNCATE, "a message of {} bytes is truncated, as its buffer holds {}",
         packed_items.size(), size);
}

void TypedBuffer::require_fit_for(const Operator& op) const {
  if (op.kind == Reducer::own || bytes() == 0) return;
  if (type_->unit == nullptr || !type_->unit->combine(op.kind, nullptr, nullptr, 0))
    fail(MPI_ERR_OP, "{} is not defined for {}", op.name(), type_->in_words());
}

void TypedBuffer::combine(const Operator& op, Bytes left, std::span<std::byte> right) const {
  if (left.size() != right.size())
    fail(MPI_ERR_TRUNCATE, "the ranks give different counts or datatypes");
  if (left.empty()) return;
  Process::running->pay_for_copy(left.size());
  // Both operands of a derived type are unpacked, and the result is packed.
  for (int copy = 0; copy < 3; ++copy) pay_for_packing(left.size());
  apply(op, left, right);
}

void TypedBuffer::apply(const Operator& op, Bytes left, std::span<std::byte> right) const {
  if (left.empty()) return;
  if (op.kind == Reducer::own) return combine_in_program(op, left, right);
  const Predefined& unit = *type_->unit;
  unit.combine(op.kind, left.data(), right.data(), left.size() / unit.type->size);
}

// The program's function sees whole items, with their padding, as they would lie in its memory.
void TypedBuffer::combine_in_program(const Operator& op, Bytes left,
                                     std::span<std::byte> right) const {
  auto count = static_cast<int>(left.size() / item_bytes());
  const Datatype::Span data = type_->data_of(count);
  constexpr MPI_Aint alignment = alignof(std::max_align_t);
  const MPI_Aint margin = std::abs(type_->extent()) + alignment;
  const auto laid_out = [&](Bytes packed_items, Buffer& memory) {
    TypedBuffer operand = *this;
    operand.count_ = count;
    operand.start_ = (reinterpret_cast<MPI_Aint>(memory.data()) + margin - data.start) & -alignment;
    operand.copy_from(packed_items);
    return operand;
  };
  Buffer left_memory(data.size() + 2 * margin);
  Buffer right_memory(left_memory.size());
  const TypedBuffer first = laid_out(left, left_memory);
  const TypedBuffer second = laid_out(right, right_memory);
  MPI_Datatype handle = handle_;
  Process::running->call_back([&] {
    op.function(pointer_from<void*>(first.start_), pointer_from<void*>(second.start_), &count,
                &handle);
  });
  second.copy_to(right);
}

}  // namespace parpath
