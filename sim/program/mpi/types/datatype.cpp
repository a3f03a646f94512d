#include "sim/program/mpi/types/datatype.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "algorithms/support/random.hpp"
#include "sim/program/mpi/types/predefined.hpp"

namespace parpath {
namespace {

using Span = Datatype::Span;

/// What `count` copies of `one` cover, each a `step` after the last. The step may be negative.
Span spread(Span one, MPI_Count count, MPI_Aint step) {
  const MPI_Aint last = (count - 1) * step;
  return {one.start + std::min<MPI_Aint>(0, last), one.end + std::max<MPI_Aint>(0, last)};
}

Span covered_by(const Datatype::Piece& piece, Span of_item) {
  const Span first{piece.offset + of_item.start, piece.offset + of_item.end};
  return spread(spread(first, piece.length, piece.type->extent()), piece.repeats, piece.stride);
}

/// The outermost of the pieces' bounds on one side. One that the program has set beats all others.
template <class Further>
struct Outermost {
  void add(MPI_Aint bound, bool was_set) {
    if (!value || (was_set == is_set ? Further()(bound, *value) : was_set)) value = bound;
    is_set = is_set || was_set;
  }

  std::optional<MPI_Aint> value;
  bool is_set = false;
};

void set_bounds(Datatype& made, std::span<const Datatype::Piece> pieces) {
  Outermost<std::less<>> lower;
  Outermost<std::greater<>> upper;
  for (const Datatype::Piece& piece : pieces) {
    const Datatype& type = *piece.type;
    if (type.size == 0 && !type.has_set_lower_bound && !type.has_set_upper_bound) continue;
    const Span span = covered_by(piece, type.bounds);
    lower.add(span.start, type.has_set_lower_bound);
    upper.add(span.end, type.has_set_upper_bound);
    made.alignment = std::max(made.alignment, type.alignment);
  }
  made.bounds = {lower.value.value_or(0), upper.value.value_or(0)};
  made.has_set_lower_bound = lower.is_set;
  made.has_set_upper_bound = upper.is_set;
  // As a compiler pads a struct, so that the next item is aligned.
  if (const MPI_Aint over = made.extent() % made.alignment; over > 0 && !upper.is_set)
    made.bounds.end += made.alignment - over;
}

bool is_one_run(const Datatype::Piece& piece) {
  const Datatype& type = *piece.type;
  return (piece.length == 1 ? type.is_one_run : type.is_contiguous()) &&
         (piece.repeats == 1 || piece.stride == piece.length * type.size);
}

void add_data(Datatype& made, Datatype::Piece piece) {
  const Datatype& type = *piece.type;
  const Span span = covered_by(piece, type.data);
  const bool is_first = made.size == 0;
  made.is_one_run =
      made.is_one_run && is_one_run(piece) && (is_first || span.start == made.data.end);
  made.data = is_first
                  ? span
                  : Span{std::min(made.data.start, span.start), std::max(made.data.end, span.end)};
  made.unit = is_first || made.unit == type.unit ? type.unit : nullptr;
  made.is_untyped = made.is_untyped || type.is_untyped;
  made.signature = made.signature.then(type.signature.repeated(piece.length * piece.repeats));
  made.size += piece.length * piece.repeats * type.size;
  made.pieces.push_back(std::move(piece));
}

class RunWalker {
 public:
  RunWalker(MPI_Count skipped, MPI_Count bytes, const Datatype::RunVisitor& visit)
      : to_skip_(skipped), left_(bytes), visit_(visit) {}

  void walk_items(const Datatype& type, MPI_Aint origin, MPI_Count count) {
    if (type.is_contiguous()) return take(origin + type.data.start, count * type.size);
    for (MPI_Count item = skip_whole(count, type.size); item < count && left_ > 0; ++item)
      walk_item(type, origin + item * type.extent());
  }

 private:
  void walk_item(const Datatype& type, MPI_Aint origin) {
    if (type.is_one_run) return take(origin + type.data.start, type.size);
    for (const Datatype::Piece& piece : type.pieces) {
      if (left_ == 0) return;
      for (MPI_Count block = skip_whole(piece.repeats, piece.length * piece.type->size);
           block < piece.repeats && left_ > 0; ++block)
        walk_items(*piece.type, origin + piece.offset + block * piece.stride, piece.length);
    }
  }

  /// Of `count` things of that size, how many lie wholly before the start.
  MPI_Count skip_whole(MPI_Count count, MPI_Count size) {
    const MPI_Count whole = to_skip_ == 0 ? 0 : std::min(count, to_skip_ / size);
    to_skip_ -= whole * size;
    return whole;
  }

  void take(MPI_Aint offset, MPI_Count bytes) {
    const MPI_Count skipped = std::min(to_skip_, bytes);
    const MPI_Count taken = std::min(left_, bytes - skipped);
    to_skip_ -= skipped;
    left_ -= taken;
    if (taken > 0) visit_(offset + skipped, taken);
  }

  MPI_Count to_skip_;
  MPI_Count left_;
  const Datatype::RunVisitor& visit_;
};

void name_units(const Datatype& type, std::vector<std::string_view>& names) {
  if (type.unit != nullptr && std::ranges::count(names, type.unit->name) == 0)
    names.push_back(type.unit->name);
  if (type.unit != nullptr) return;
  for (const Datatype::Piece& piece : type.pieces) name_units(*piece.type, names);
}

}  // namespace

Signature Signature::of_one(std::uint64_t kind) {
  constexpr std::uint64_t odd_base = 0x9e3779b97f4a7c15;
  return {scramble(kind), odd_base, 1};
}

Signature Signature::repeated(MPI_Count times) const {
  Signature all;
  for (Signature doubled = *this; times > 0; times /= 2) {
    if (times % 2 == 1) all = all.then(doubled);
    if (times > 1) doubled = doubled.then(doubled);
  }
  return all;
}

Datatype Datatype::of(std::vector<Piece> pieces) {
  std::erase_if(pieces, [](const Piece& piece) { return piece.length == 0 || piece.repeats == 0; });
  Datatype made;
  set_bounds(made, pieces);
  for (Piece& piece : pieces) {
    if (piece.type->size > 0) add_data(made, std::move(piece));
  }
  return made;
}

Datatype Datatype::resized(const TypePointer& type, MPI_Aint lower_bound, MPI_Aint extent) {
  Datatype made = of({{0, 1, type}});
  made.bounds = {lower_bound, lower_bound + extent};
  made.has_set_lower_bound = made.has_set_upper_bound = true;
  return made;
}

Span Datatype::data_of(MPI_Count count) const {
  return count == 0 || size == 0 ? Span() : spread(data, count, extent());
}

void Datatype::for_each_run(MPI_Count skipped, MPI_Count bytes, const RunVisitor& visit) const {
  if (size > 0) RunWalker(skipped, bytes, visit).walk_items(*this, 0, (skipped + bytes) / size + 1);
}

std::optional<Signature> Datatype::signature_of(MPI_Count bytes) const {
  if (size == 0) return bytes == 0 ? std::optional(Signature()) : std::nullopt;
  Signature so_far = signature.repeated(bytes / size);
  MPI_Count rest = bytes % size;
  for (auto piece = pieces.begin(); rest > 0 && piece != pieces.end(); ++piece) {
    const MPI_Count taken = std::min(rest, piece->length * piece->repeats * piece->type->size);
    const std::optional<Signature> more = piece->type->signature_of(taken);
    if (!more) return std::nullopt;
    so_far = so_far.then(*more);
    rest -= taken;
  }
  return rest == 0 ? std::optional(so_far) : std::nullopt;
}

std::string Datatype::in_words() const {
  std::vector<std::string_view> names;
  name_units(*this, names);
  if (names.empty()) return "an empty datatype";
  return fmt::format("{}{}", is_predefined ? "" : "a datatype of ", fmt::join(names, " and "));
}

}  // namespace parpath
