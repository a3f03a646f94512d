#include "sim/program/mpi/objects/topology.hpp"

#include <climits>
#include <cmath>

#include "sim/program/mpi/errors.hpp"

namespace parpath {
namespace {

/// Of all factorisations, the one whose largest and smallest factor differ least. Among those it is
/// the one with the smallest large factors, which is the first to be tried.
class FactorSearch {
 public:
  FactorSearch(int product, int count) : count_(count) {
    for (int divisor = 1; divisor <= product / divisor; ++divisor) {
      if (product % divisor != 0) continue;
      divisors_.push_back(divisor);
      if (divisor != product / divisor) divisors_.push_back(product / divisor);
    }
    std::ranges::sort(divisors_);
    extend(product);
  }

  std::vector<int> best;

 private:
  void extend(int rest) {
    const auto left = count_ - std::ssize(chosen_);
    if (rest == 1 || left == 0) return rest == 1 ? consider() : void();
    for (const int factor : divisors_) {
      if (factor > (chosen_.empty() ? rest : chosen_.back())) return;
      if (rest % factor != 0 || std::pow(factor, left) < rest) continue;
      if (!chosen_.empty() && chosen_.front() - factor >= least_spread_) continue;
      chosen_.push_back(factor);
      extend(rest / factor);
      chosen_.pop_back();
    }
  }

  void consider() {
    std::vector<int> factors = chosen_;
    factors.resize(count_, 1);
    const int spread = factors.empty() ? 0 : factors.front() - factors.back();
    if (spread >= least_spread_) return;
    least_spread_ = spread;
    best = std::move(factors);
  }

  int count_;
  std::vector<int> divisors_;
  std::vector<int> chosen_;
  int least_spread_ = INT_MAX;
};

}  // namespace

int CartesianTopology::rank_count() const {
  std::int64_t count = 1;
  for (const int size : sizes) {
    if (size < 1) fail(MPI_ERR_DIMS, "a dimension has the size {}", size);
    count = std::min<std::int64_t>(INT_MAX, count * size);
  }
  return static_cast<int>(count);
}

std::vector<int> CartesianTopology::coordinates_of(int rank) const {
  std::vector<int> coordinates(sizes.size());
  for (std::size_t dimension = sizes.size(); dimension-- > 0; rank /= sizes[dimension])
    coordinates[dimension] = rank % sizes[dimension];
  return coordinates;
}

int CartesianTopology::rank_at(std::span<const int> coordinates) const {
  int rank = 0;
  for (std::size_t dimension = 0; dimension < sizes.size(); ++dimension) {
    const int size = sizes[dimension];
    const int wrapped = (coordinates[dimension] % size + size) % size;
    if (wrapped != coordinates[dimension] && wraps[dimension] == 0) return MPI_PROC_NULL;
    rank = rank * size + wrapped;
  }
  return rank;
}

int CartesianTopology::shifted(int rank, int dimension, int by) const {
  if (dimension < 0 || dimension >= std::ssize(sizes))
    fail(MPI_ERR_DIMS, "there is no dimension {} in a grid of {}", dimension, sizes.size());
  std::vector<int> coordinates = coordinates_of(rank);
  coordinates[dimension] += by;
  return rank_at(coordinates);
}

std::span<const int> GraphTopology::neighbours_of(int rank) const {
  if (rank < 0 || rank >= std::ssize(ends))
    fail(MPI_ERR_RANK, "there is no rank {} in a graph of {}", rank, ends.size());
  return std::span(neighbours).first(ends[rank]).subspan(rank == 0 ? 0 : ends[rank - 1]);
}

Neighbourhood Neighbourhood::of(const Topology& topology, int rank) {
  if (const auto* own = std::get_if<DistributedTopology>(&topology))
    return {own->sources.ranks, own->destinations.ranks};
  std::vector<int> ranks;
  if (const auto* graph = std::get_if<GraphTopology>(&topology)) {
    std::ranges::copy(graph->neighbours_of(rank), std::back_inserter(ranks));
    return {ranks, ranks};
  }
  const auto* grid = std::get_if<CartesianTopology>(&topology);
  if (grid == nullptr) fail(MPI_ERR_TOPOLOGY, "the communicator has no topology");
  for (int dimension = 0; dimension < std::ssize(grid->sizes); ++dimension) {
    for (const int by : {-1, 1}) ranks.push_back(grid->shifted(rank, dimension, by));
  }
  return {ranks, ranks, true};
}

std::vector<int> balanced_factors(int product, int count) {
  return FactorSearch(product, count).best;
}

}  // namespace parpath
