#pragma once

#include <mpi.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace parpath {

struct Datatype;
struct Predefined;
using TypePointer = std::shared_ptr<const Datatype>;

/// A hash of a sequence of basic types, which is what a send and its receive must agree on.
struct Signature {
  static Signature of_one(std::uint64_t kind);

  Signature then(const Signature& next) const {
    return {hash * next.power + next.hash, power * next.power, elements + next.elements};
  }

  Signature repeated(MPI_Count times) const;

  friend bool operator==(const Signature&, const Signature&) = default;

  std::uint64_t hash = 0;
  std::uint64_t power = 1;
  MPI_Count elements = 0;
};

/// Where the data of one item lie, counted in bytes from its address: MPI's type map, as a tree. It
/// never changes, so ranks and unfinished operations may share it.
struct Datatype {
  /// `repeats` blocks that are `stride` bytes apart, each of `length` items of `type`.
  struct Piece {
    MPI_Aint offset;
    MPI_Count length;
    TypePointer type;
    MPI_Count repeats = 1;
    MPI_Aint stride = 0;
  };

  struct Span {
    MPI_Aint size() const { return end - start; }

    MPI_Aint start = 0;
    MPI_Aint end = 0;
  };

  /// Is given adjacent bytes, by their offset and their number.
  using RunVisitor = std::function<void(MPI_Aint, std::size_t)>;

  static Datatype of(std::vector<Piece> pieces);
  static Datatype resized(const TypePointer& type, MPI_Aint lower_bound, MPI_Aint extent);

  MPI_Aint extent() const { return bounds.size(); }

  /// Any number of items are one run of bytes.
  bool is_contiguous() const { return is_one_run && extent() == size; }

  /// The bytes that `count` items touch.
  Span data_of(MPI_Count count) const;

  /// Of items that follow one another: `bytes` of their data in order, after the first `skipped`.
  void for_each_run(MPI_Count skipped, MPI_Count bytes, const RunVisitor& visit) const;

  /// Of the first `bytes` of such items. Empty if those end inside a basic type.
  std::optional<Signature> signature_of(MPI_Count bytes) const;

  /// "MPI_INT", or "a datatype of MPI_DOUBLE and MPI_INT".
  std::string in_words() const;

  std::vector<Piece> pieces;  ///< those that have data
  MPI_Count size = 0;
  Span bounds;  ///< from one item to the next
  Span data;    ///< MPI's true bounds
  MPI_Aint alignment = 1;
  bool has_set_lower_bound = false;  ///< by the program, so that types made from this keep it
  bool has_set_upper_bound = false;
  bool is_one_run = true;
  bool is_predefined = false;
  bool is_untyped = false;           ///< it has MPI_BYTE or MPI_PACKED, which match anything
  const Predefined* unit = nullptr;  ///< if all its data are of this one type
  Signature signature;
};

inline TypePointer shared(Datatype type) {
  return std::make_shared<const Datatype>(std::move(type));
}

}  // namespace parpath
