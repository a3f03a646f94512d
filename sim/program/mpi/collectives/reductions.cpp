// The collectives that combine data. Operands keep the order of their ranks, so an operation need
// not commute, and all ranks get the same bits.
#include <bit>

#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath::collective {

/// The largest power of two of the ranks. Each of the first few stands for the one before it too.
struct Hypercube {
  explicit Hypercube(const Communicator& comm)
      : size(static_cast<int>(std::bit_floor(static_cast<unsigned>(comm.size)))),
        pair_count(comm.size - size),
        corner(comm.rank < 2 * pair_count ? comm.rank / 2 : comm.rank - pair_count) {}

  int partner(int step) const {
    const int other = corner ^ step;
    return other < pair_count ? 2 * other + 1 : other + pair_count;
  }

  bool is_lower(int step) const { return (corner & step) == 0; }

  int size;
  int pair_count;
  int corner;
};

namespace {

/// `own` becomes the two combined, with that of the lower rank on the left.
void merge(const Reduction& reduction, std::span<std::byte> own, Buffer other, bool own_is_lower) {
  if (!own_is_lower) return reduction.result.combine(reduction.op, other, own);
  reduction.result.combine(reduction.op, own, other);
  std::ranges::copy(other, own.begin());
}

/// By a binomial tree. It gives the result on rank 0.
Pending reduce_to_first(Communicator comm, Reduction reduction) {
  for (int step = 1; step < comm.size; step *= 2) {
    if ((comm.rank & step) != 0)
      co_return co_await send(comm, comm.rank - step, std::move(reduction.own));
    if (comm.rank + step >= comm.size) continue;
    Buffer other = co_await receive(comm, comm.rank + step);
    merge(reduction, reduction.own, std::move(other), true);
  }
  co_return std::move(reduction.own);
}

Pending by_recursive_doubling(Communicator comm, Hypercube cube, Reduction reduction) {
  for (int step = 1; step < cube.size; step *= 2) {
    Buffer other = co_await exchange(comm, cube.partner(step), reduction.own, cube.partner(step));
    merge(reduction, reduction.own, std::move(other), cube.is_lower(step));
  }
  co_return std::move(reduction.own);
}

/// Rabenseifner's method: each round halves the share that a rank combines, and then the shares
/// are put together again.
Pending by_recursive_halving(Communicator comm, Hypercube cube, Reduction reduction) {
  const std::size_t item = reduction.result.item_bytes();
  std::span<std::byte> kept = reduction.own;
  std::vector<std::span<std::byte>> given_away;
  for (int step = 1; step < cube.size; step *= 2) {
    const std::size_t half = kept.size() / item / 2 * item;
    const auto rest =
        given_away.emplace_back(cube.is_lower(step) ? kept.subspan(half) : kept.first(half));
    kept = cube.is_lower(step) ? kept.first(half) : kept.subspan(half);
    Buffer other = co_await exchange(comm, cube.partner(step), Buffer(rest.begin(), rest.end()),
                                     cube.partner(step));
    merge(reduction, kept, std::move(other), cube.is_lower(step));
  }
  for (int step = cube.size / 2; step > 0; step /= 2, given_away.pop_back()) {
    const Buffer other = co_await exchange(comm, cube.partner(step),
                                           Buffer(kept.begin(), kept.end()), cube.partner(step));
    const std::span<std::byte> rest = given_away.back();
    std::copy_n(other.begin(), std::min(other.size(), rest.size()), rest.begin());
    kept = std::span(std::min(kept.data(), rest.data()), kept.size() + rest.size());
  }
  co_return std::move(reduction.own);
}

}  // namespace

Pending reduce(Communicator comm, Reduction reduction, int root) {
  const TypedBuffer result = reduction.result;
  Buffer bytes = co_await reduce_to_first(comm, std::move(reduction));
  if (root != 0 && comm.rank == 0) co_await send(comm, root, bytes);
  if (root != 0 && comm.rank == root) bytes = co_await receive(comm, 0);
  if (comm.rank == root) result.unpack(bytes);
  co_return Buffer();
}

Pending all_reduce(Communicator comm, Reduction reduction) {
  const Hypercube cube(comm);
  const TypedBuffer result = reduction.result;
  const bool is_paired = comm.rank < 2 * cube.pair_count;
  Buffer bytes;
  if (is_paired && comm.rank % 2 == 0) {
    bytes = co_await exchange(comm, comm.rank + 1, std::move(reduction.own), comm.rank + 1);
  } else {
    if (is_paired) {
      Buffer other = co_await receive(comm, comm.rank - 1);
      merge(reduction, reduction.own, std::move(other), false);
    }
    const bool is_large =
        result.bytes() > tuning().allreduce_doubling_bytes && result.count() >= cube.size;
    const auto method = is_large ? by_recursive_halving : by_recursive_doubling;
    bytes = co_await method(comm, cube, std::move(reduction));
    if (is_paired) co_await send(comm, comm.rank - 1, bytes);
  }
  result.unpack(bytes);
  co_return Buffer();
}

Pending reduce_scatter(Communicator comm, Reduction reduction, std::vector<int> counts) {
  const TypedBuffer result = reduction.result;
  const std::size_t item = result.item_bytes();
  const Buffer all = co_await reduce_to_first(comm, std::move(reduction));
  TypedBuffers shares;
  for (std::size_t rank = 0, start = 0; comm.rank == 0 && rank < counts.size(); ++rank) {
    shares.emplace_back(all.data() + start, static_cast<int>(counts[rank] * item), MPI_BYTE);
    start += counts[rank] * item;
  }
  co_return co_await scatter(comm, std::move(shares), result, 0, false);
}

Pending scan(Communicator comm, Reduction reduction, bool includes_own) {
  if (comm.rank > 0) {
    Buffer before = co_await receive(comm, comm.rank - 1);
    if (!includes_own) reduction.result.unpack(before);
    merge(reduction, reduction.own, std::move(before), false);
  }
  if (includes_own) reduction.result.unpack(reduction.own);
  if (comm.rank + 1 < comm.size) co_await send(comm, comm.rank + 1, std::move(reduction.own));
  co_return Buffer();
}

Pending reduce_for_other_group(Communicator comm, Reduction reduction, int root) {
  Buffer bytes = co_await reduce_to_first(comm.own_side(), std::move(reduction));
  if (comm.rank == 0) co_await send(comm, root, std::move(bytes));
  co_return Buffer();
}

Pending swap_reductions(Communicator comm, Reduction reduction, MPI_Count first) {
  const TypedBuffer result = reduction.result;
  const Communicator side = comm.own_side();
  Buffer bytes = co_await reduce_to_first(side, std::move(reduction));
  if (comm.rank == 0) bytes = co_await exchange(comm, 0, std::move(bytes), 0);
  bytes = co_await broadcast_bytes(side, std::move(bytes), 0);
  const std::size_t start = first * result.item_bytes();
  if (start + result.bytes() > bytes.size())
    fail(MPI_ERR_TRUNCATE, "the groups give different counts");
  result.unpack(Bytes(bytes).subspan(start, result.bytes()));
  co_return Buffer();
}

}  // namespace parpath::collective
