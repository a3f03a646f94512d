#include "sim/program/mpi/types/predefined.hpp"

#include <array>
#include <complex>
#include <cstring>
#include <type_traits>

namespace parpath {
namespace {

template <class T, class Rule>
bool combine_each(const std::byte* left, std::byte* right, std::size_t count, Rule rule) {
  for (std::size_t at = 0; at < count * sizeof(T); at += sizeof(T)) {
    T a;
    T b;
    std::memcpy(&a, left + at, sizeof a);
    std::memcpy(&b, right + at, sizeof b);
    b = static_cast<T>(rule(a, b));
    std::memcpy(right + at, &b, sizeof b);
  }
  return true;
}

template <class T>
bool combine_complex(Reducer op, const std::byte* left, std::byte* right, std::size_t count) {
  // Sums of integers wrap round.
  using Wide = std::conditional_t<std::is_integral_v<T>, std::uint64_t, T>;
  const auto each = [&](auto rule) { return combine_each<T>(left, right, count, rule); };
  if (op == Reducer::sum) return each([](T a, T b) { return Wide(a) + Wide(b); });
  return op == Reducer::product && each([](T a, T b) { return Wide(a) * Wide(b); });
}

// Like Open MPI and MPICH, these allow more than the standard does, such as sums of MPI_CHAR.
template <class T>
bool combine_reals(Reducer op, const std::byte* left, std::byte* right, std::size_t count) {
  const auto each = [&](auto rule) { return combine_each<T>(left, right, count, rule); };
  if (op == Reducer::max) return each([](T a, T b) { return std::max(a, b); });
  if (op == Reducer::min) return each([](T a, T b) { return std::min(b, a); });
  if (op == Reducer::logical_and) return each([](T a, T b) { return a != 0 && b != 0; });
  if (op == Reducer::logical_or) return each([](T a, T b) { return a != 0 || b != 0; });
  if (op == Reducer::logical_xor) return each([](T a, T b) { return (a != 0) != (b != 0); });
  return combine_complex<T>(op, left, right, count);
}

template <class T>
bool combine_integers(Reducer op, const std::byte* left, std::byte* right, std::size_t count) {
  if (op == Reducer::bit_and) return combine_each<T>(left, right, count, std::bit_and<>());
  if (op == Reducer::bit_or) return combine_each<T>(left, right, count, std::bit_or<>());
  if (op == Reducer::bit_xor) return combine_each<T>(left, right, count, std::bit_xor<>());
  return combine_reals<T>(op, left, right, count);
}

bool combine_truths(Reducer op, const std::byte* left, std::byte* right, std::size_t count) {
  return op != Reducer::sum && combine_integers<std::uint8_t>(op, left, right, count);
}

bool combine_nothing(Reducer /*op*/, const std::byte* /*left*/, std::byte* /*right*/,
                     std::size_t /*count*/) {
  return false;
}

template <class Value, class Index>
struct PaddedPair {
  Value value;
  Index index;
};

template <class Value, class Index>
struct [[gnu::packed]] PackedPair {
  Value value;
  Index index;
};

template <class Pair>
bool combine_pairs(Reducer op, const std::byte* left, std::byte* right, std::size_t count) {
  if (op != Reducer::max_location && op != Reducer::min_location) return false;
  return combine_each<Pair>(left, right, count, [op](Pair a, Pair b) {
    if (a.value == b.value) return a.index < b.index ? a : b;
    return (a.value < b.value) == (op == Reducer::min_location) ? a : b;
  });
}

/// Types match if the same bits mean the same, as for MPI_LONG and MPI_INT64_T.
template <class T>
Datatype basic_type() {
  constexpr int family = (std::is_integral_v<T> ? 1 : 0) + (std::is_arithmetic_v<T> ? 1 : 0) +
                         (std::is_unsigned_v<T> && sizeof(T) > 1 ? 1 : 0);
  Datatype type;
  type.size = sizeof(T);
  type.bounds = type.data = {0, sizeof(T)};
  type.alignment = alignof(T);
  type.signature = Signature::of_one(4 * sizeof(T) + family);
  return type;
}

class PredefinedTable {
 public:
  explicit PredefinedTable(bool has_padded_pairs) : has_padded_pairs_(has_padded_pairs) {
    constexpr std::size_t room = 128;  // Each type points to its row.
    rows.reserve(room);
    add_integers();
    add_others();
  }

  std::vector<Predefined> rows;

 private:
  void add(MPI_Datatype handle, std::string_view name, Predefined::Combine combine, Datatype type) {
    Predefined& row = rows.emplace_back(Predefined{handle, name, combine});
    type.is_predefined = true;
    type.is_untyped = handle == MPI_BYTE || handle == MPI_PACKED;
    type.unit = &row;
    row.type = shared(std::move(type));
  }

  template <class T>
  void number(MPI_Datatype handle, std::string_view name) {
    if constexpr (std::is_integral_v<T>) {
      add(handle, name, combine_integers<T>, basic_type<T>());
    } else if constexpr (std::is_floating_point_v<T>) {
      add(handle, name, combine_reals<T>, basic_type<T>());
    } else {
      add(handle, name, combine_complex<T>, basic_type<T>());
    }
  }

  template <class Value, class Index>
  void pair(MPI_Datatype handle, std::string_view name) {
    using Padded = PaddedPair<Value, Index>;
    if (has_padded_pairs_) return add(handle, name, combine_pairs<Padded>, basic_type<Padded>());
    add(handle, name, combine_pairs<PackedPair<Value, Index>>,
        Datatype::of({{0, 1, shared(basic_type<Value>())},
                      {offsetof(Padded, index), 1, shared(basic_type<Index>())}}));
  }

  void add_integers();
  void add_others();

  bool has_padded_pairs_;
};

#define PARPATH_NAMED(type) type, #type

void PredefinedTable::add_integers() {
  number<char>(PARPATH_NAMED(MPI_CHAR));
  number<char>(PARPATH_NAMED(MPI_CHARACTER));
  number<signed char>(PARPATH_NAMED(MPI_SIGNED_CHAR));
  number<unsigned char>(PARPATH_NAMED(MPI_UNSIGNED_CHAR));
  number<unsigned char>(PARPATH_NAMED(MPI_BYTE));
  number<wchar_t>(PARPATH_NAMED(MPI_WCHAR));
  number<short>(PARPATH_NAMED(MPI_SHORT));
  number<unsigned short>(PARPATH_NAMED(MPI_UNSIGNED_SHORT));
  number<int>(PARPATH_NAMED(MPI_INT));
  number<unsigned>(PARPATH_NAMED(MPI_UNSIGNED));
  number<long>(PARPATH_NAMED(MPI_LONG));
  number<unsigned long>(PARPATH_NAMED(MPI_UNSIGNED_LONG));
  number<std::int64_t>(PARPATH_NAMED(MPI_LONG_LONG));
  number<std::uint64_t>(PARPATH_NAMED(MPI_UNSIGNED_LONG_LONG));
  number<std::int8_t>(PARPATH_NAMED(MPI_INT8_T));
  number<std::int16_t>(PARPATH_NAMED(MPI_INT16_T));
  number<std::int32_t>(PARPATH_NAMED(MPI_INT32_T));
  number<std::int64_t>(PARPATH_NAMED(MPI_INT64_T));
  number<std::uint8_t>(PARPATH_NAMED(MPI_UINT8_T));
  number<std::uint16_t>(PARPATH_NAMED(MPI_UINT16_T));
  number<std::uint32_t>(PARPATH_NAMED(MPI_UINT32_T));
  number<std::uint64_t>(PARPATH_NAMED(MPI_UINT64_T));
  number<MPI_Aint>(PARPATH_NAMED(MPI_AINT));
  number<std::int64_t>(PARPATH_NAMED(MPI_OFFSET));
  number<std::int64_t>(PARPATH_NAMED(MPI_COUNT));
  number<int>(PARPATH_NAMED(MPI_LOGICAL));
  number<int>(PARPATH_NAMED(MPI_INTEGER));
  number<std::int8_t>(PARPATH_NAMED(MPI_INTEGER1));
  number<std::int16_t>(PARPATH_NAMED(MPI_INTEGER2));
  number<std::int32_t>(PARPATH_NAMED(MPI_INTEGER4));
  number<std::int64_t>(PARPATH_NAMED(MPI_INTEGER8));
}

void PredefinedTable::add_others() {
  number<float>(PARPATH_NAMED(MPI_FLOAT));
  number<double>(PARPATH_NAMED(MPI_DOUBLE));
  number<long double>(PARPATH_NAMED(MPI_LONG_DOUBLE));
  number<float>(PARPATH_NAMED(MPI_REAL));
  number<double>(PARPATH_NAMED(MPI_DOUBLE_PRECISION));
  number<float>(PARPATH_NAMED(MPI_REAL4));
  number<double>(PARPATH_NAMED(MPI_REAL8));
  number<long double>(PARPATH_NAMED(MPI_REAL16));
  number<std::complex<float>>(PARPATH_NAMED(MPI_C_FLOAT_COMPLEX));
  number<std::complex<double>>(PARPATH_NAMED(MPI_C_DOUBLE_COMPLEX));
  number<std::complex<long double>>(PARPATH_NAMED(MPI_C_LONG_DOUBLE_COMPLEX));
  number<std::complex<float>>(PARPATH_NAMED(MPI_CXX_FLOAT_COMPLEX));
  number<std::complex<double>>(PARPATH_NAMED(MPI_CXX_DOUBLE_COMPLEX));
  number<std::complex<long double>>(PARPATH_NAMED(MPI_CXX_LONG_DOUBLE_COMPLEX));
  number<std::complex<float>>(PARPATH_NAMED(MPI_COMPLEX));
  number<std::complex<double>>(PARPATH_NAMED(MPI_DOUBLE_COMPLEX));
  number<std::complex<float>>(PARPATH_NAMED(MPI_COMPLEX8));
  number<std::complex<double>>(PARPATH_NAMED(MPI_COMPLEX16));
  number<std::complex<long double>>(PARPATH_NAMED(MPI_COMPLEX32));
  pair<float, int>(PARPATH_NAMED(MPI_FLOAT_INT));
  pair<double, int>(PARPATH_NAMED(MPI_DOUBLE_INT));
  pair<long, int>(PARPATH_NAMED(MPI_LONG_INT));
  pair<int, int>(PARPATH_NAMED(MPI_2INT));
  pair<short, int>(PARPATH_NAMED(MPI_SHORT_INT));
  pair<long double, int>(PARPATH_NAMED(MPI_LONG_DOUBLE_INT));
  pair<int, int>(PARPATH_NAMED(MPI_2INTEGER));
  pair<float, float>(PARPATH_NAMED(MPI_2REAL));
  pair<double, double>(PARPATH_NAMED(MPI_2DOUBLE_PRECISION));
  // Only SimGrid's header had these two, so their numbers are none of <mpi.h>'s.
  pair<long, long>(reinterpret_cast<MPI_Datatype>(255), "MPI_2LONG");
  add(reinterpret_cast<MPI_Datatype>(254), "MPI_INTEGER16", combine_nothing,
      basic_type<std::array<std::int64_t, 2>>());
  add(PARPATH_NAMED(MPI_C_BOOL), combine_truths, basic_type<bool>());
  add(PARPATH_NAMED(MPI_CXX_BOOL), combine_truths, basic_type<bool>());
  add(PARPATH_NAMED(MPI_PACKED), combine_nothing, basic_type<char>());
  Datatype lower;
  Datatype upper;
  lower.has_set_lower_bound = upper.has_set_upper_bound = true;
  add(PARPATH_NAMED(MPI_LB), combine_nothing, lower);
  add(PARPATH_NAMED(MPI_UB), combine_nothing, upper);
}

}  // namespace

std::span<const Predefined> Predefined::all(bool has_padded_pairs) {
  static const PredefinedTable today(false);
  if (!has_padded_pairs) return today.rows;
  static const PredefinedTable first(true);
  return first.rows;
}

}  // namespace parpath
