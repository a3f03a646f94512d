#include "scenarios/input/mesh/weld.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "algorithms/support/sorted.hpp"

namespace parpath {
namespace {

boost::disjoint_sets_with_storage<> join_along_empty_edges(const PolygonMesh& mesh) {
  boost::disjoint_sets_with_storage<> joined(mesh.points.size());
  std::span<const VertexId> rest = mesh.corners;
  for (const std::uint32_t count : mesh.corner_counts) {
    for (std::uint32_t i = 0; i < count; ++i) {
      const VertexId next = rest[(i + 1) % count];
      if (mesh.points[rest[i]] == mesh.points[next]) joined.union_set(rest[i], next);
    }
    rest = rest.subspan(count);
  }
  return joined;
}

}  // namespace

std::vector<VertexId> weld(const PolygonMesh& mesh) {
  const auto point_of = [&](VertexId vertex) { return mesh.points[vertex]; };
  std::vector<VertexId> used = mesh.corners;
  sort_and_drop_repeats(used);
  std::ranges::stable_sort(used, {}, point_of);

  auto joined = join_along_empty_edges(mesh);
  std::vector<VertexId> stand_in(mesh.points.size());
  std::iota(stand_in.begin(), stand_in.end(), 0);
  for (auto first = used.begin(); first != used.end();) {
    const auto is_elsewhere = [&](VertexId other) { return point_of(other) != point_of(*first); };
    const auto is_apart = [&](VertexId copy) {
      return joined.find_set(copy) != joined.find_set(*first);
    };
    const std::span copies(first, std::find_if(first, used.end(), is_elsewhere));
    if (std::ranges::any_of(copies, is_apart)) {
      for (const VertexId copy : copies) stand_in[copy] = *first;
    }
    first += std::ssize(copies);
  }
  return stand_in;
}

}  // namespace parpath
