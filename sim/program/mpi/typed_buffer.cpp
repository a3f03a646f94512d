#include "sim/program/mpi/typed_buffer.hpp"

#include <unordered_map>

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

void require_of_smpi(int status, const char* otherwise) {
  if (status != MPI_SUCCESS) misuse(otherwise);
}

/// SMPI has no operations on C++'s bool, which is laid out as C's is.
MPI_Datatype as_in_c(MPI_Datatype type) {
  return type == MPI_CXX_BOOL ? MPI_C_BOOL : type;
}

}  // namespace

TypedBuffer::TypedBuffer(const void* start, int count, MPI_Datatype type)
    : start_(static_cast<std::byte*>(const_cast<void*>(start))), count_(count), type_(type) {
  // The count and the type that go with MPI_IN_PLACE mean nothing.
  if (is_in_place() || (count == 0 && type == MPI_DATATYPE_NULL)) {
    count_ = 0;
    type_ = MPI_BYTE;
  }
  if (count_ < 0) misuse(fmt::format("the count is {}", count));
  layout_ = &layout_of(type_);
  if (start == MPI_BOTTOM) start_ = nullptr;
  if (start == nullptr && count_ > 0 && layout_->is_plain) misuse("a buffer is null");
}

// No datatype is ever freed, so a handle keeps its meaning.
const TypedBuffer::Layout& TypedBuffer::layout_of(MPI_Datatype type) {
  static std::unordered_map<MPI_Datatype, Layout> layouts;
  if (const auto known = layouts.find(type); known != layouts.end()) return known->second;
  if (type == MPI_DATATYPE_NULL) misuse("the datatype is null");
  int size = 0;
  int unused = 0;
  int combiner = 0;
  Layout layout{};
  require_of_smpi(PMPI_Type_size(type, &size), "the datatype is not valid");
  PMPI_Type_get_extent(type, &layout.lower_bound, &layout.extent);
  PMPI_Type_get_envelope(type, &unused, &unused, &unused, &combiner);
  layout.size = size;
  layout.is_plain = combiner == MPI_COMBINER_NAMED && layout.extent == size;
  return layouts[type] = layout;
}

TypedBuffer TypedBuffer::items(std::ptrdiff_t first, int count) const {
  return {start_ + first * layout_->extent, count, type_};
}

Buffer TypedBuffer::pack() const {
  if (layout_->is_plain) return {start_, start_ + bytes()};
  Buffer buffer(bytes());
  if (buffer.empty()) return buffer;
  int position = 0;
  require_of_smpi(PMPI_Pack(start_ == nullptr ? MPI_BOTTOM : start_, count_, type_, buffer.data(),
                            static_cast<int>(buffer.size()), &position, MPI_COMM_WORLD),
                  "the datatype is not committed");
  Process::running->pay_for_copy(buffer.size());
  return buffer;
}

void TypedBuffer::unpack(Bytes packed_items) const {
  if (packed_items.size() > bytes()) {
    misuse(fmt::format("a message of {} bytes is truncated, as its buffer holds {}",
                       packed_items.size(), bytes()));
  }
  if (packed_items.empty()) return;
  if (layout_->is_plain) return void(std::ranges::copy(packed_items, start_));

  // SMPI unpacks only whole items, so the rest of the last is kept as it is.
  const TypedBuffer touched =
      items(0, static_cast<int>((packed_items.size() - 1) / item_bytes() + 1));
  Buffer whole;
  if (touched.bytes() != packed_items.size()) {
    whole = touched.pack();
    std::ranges::copy(packed_items, whole.begin());
    packed_items = whole;
  }
  int position = 0;
  require_of_smpi(
      PMPI_Unpack(packed_items.data(), static_cast<int>(packed_items.size()), &position,
                  start_ == nullptr ? MPI_BOTTOM : start_, touched.count_, type_, MPI_COMM_WORLD),
      "the datatype is not committed");
  Process::running->pay_for_copy(packed_items.size());
}

void TypedBuffer::combine(MPI_Op op, Bytes left, std::span<std::byte> right) const {
  constexpr const char* mismatch = "the operation is not defined for this datatype";
  if (left.size() != right.size()) misuse("the ranks give different counts or datatypes");
  if (left.empty()) return;
  const auto count = static_cast<int>(left.size() / item_bytes());
  Process::running->pay_for_copy(left.size());
  if (layout_->is_plain)
    return require_of_smpi(PMPI_Reduce_local(left.data(), right.data(), count, as_in_c(type_), op),
                           mismatch);

  const std::size_t span = count * layout_->extent;
  Buffer memory(2 * span);
  const TypedBuffer first(memory.data() - layout_->lower_bound, count, type_);
  const TypedBuffer second = first.items(count, count);
  first.unpack(left);
  second.unpack(right);
  require_of_smpi(PMPI_Reduce_local(first.start_, second.start_, count, type_, op), mismatch);
  std::ranges::copy(second.pack(), right.begin());
}

}  // namespace parpath
