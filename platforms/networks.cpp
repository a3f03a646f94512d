// The networks of --network, as osu_latency and osu_bw see them between two nodes.
#include <fmt/format.h>

#include "platforms/cluster.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

// clang-format off
constexpr auto networks = std::to_array<NamedNetwork>({
  {"ethernet-1g", "1 Gb Ethernet, with TCP",
   "estimated: 40 us one way (likely range 25 to 60 us), and 94 % of the line rate",
   {40.07, 41.09, 42.19, 57.5, 110, 600.1, 9082, 3.597e+04},
   {1.9029, 30.33, 60.416, 109.2, 114.95, 116.74, 116.98, 117}},
  {"ethernet-10g", "10 Gb Ethernet, with TCP",
   "estimated: 15 us one way (likely range 10 to 30 us), and 94 % of the line rate",
   {15.01, 15.11, 15.22, 16.74, 21.97, 70.78, 937.4, 3615},
   {3.2819, 52.476, 104.88, 830.92, 1101, 1165.2, 1174.4, 1174.8}},
  {"ethernet-25g", "25 Gb Ethernet, with RDMA (RoCE)",
   "measured: on AlaSKA with Open MPI 4.0.3, by StackHPC (stackhpc/hpc-tests, Apache-2.0)",
   {1.38, 1.58, 2.08, 3.72, 7.92, 26.95, 349.82, 1376.96},
   {42.73, 648.36, 1072.86, 2557.36, 2871.21, 3007.99, 3061.47, 3063.09}},
  {"infiniband-fdr", "56 Gb InfiniBand",
   "measured: on Cirrus with Open MPI 4.1.6 (EPIC-model/parcel-clustering-data, BSD-3-Clause)",
   {1.72, 2.46, 2.5, 3.43, 6.1, 17.17, 170.55, 652.59},
   {28.3, 359.31, 704.79, 3473.87, 5728.31, 6339.04, 6516.29, 6525.25}},
  {"infiniband-edr", "100 Gb InfiniBand",
   "measured: on AlaSKA with Open MPI 4.0.3, by StackHPC (stackhpc/hpc-tests, Apache-2.0)",
   {1.02, 1.22, 1.69, 2.39, 4.43, 11.25, 91.87, 351.21},
   {60.44, 883.61, 1344.75, 7309.2, 10929, 11925, 12172, 12165}},
  {"infiniband-hdr", "200 Gb InfiniBand",
   "estimated: 1.1 us one way (likely range 1 to 1.8 us), and twice the bandwidth of EDR",
   {1.1, 1.105, 1.11, 1.184, 1.436, 3.786, 46.27, 175.2},
   {43.947, 702.86, 1405.1, 11170, 22134, 24092, 24380, 24395}},
  {"slingshot", "HPE Slingshot, one port of 100 Gb",
   "measured: on ARCHER2 with Cray MPICH (EPIC-model/parcel-clustering-data, BSD-3-Clause)",
   {2.48, 2.55, 3.2, 3.89, 5.79, 17.63, 98.05, 354.99},
   {14.6, 240.54, 374.38, 2762.3, 7099.44, 11225, 12181, 12236}},
});
// clang-format on

}  // namespace

std::span<const NamedNetwork> named_networks() {
  return networks;
}

Cluster NamedNetwork::cluster(Rank nodes, Rank cores) const {
  Cluster made{
      fmt::format("nodes of {} on {}", counted(cores, "core"), description), nodes, cores, {}};
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    made.between.one_way.points.push_back({sizes[i], latency_us[i] * 1e-6});
    made.between.streamed.points.push_back({sizes[i], sizes[i] / megabytes_per_s[i] * 1e-6});
  }

  const std::size_t colon = source.find(':');
  made.sources.push_back(
      fmt::format("{}: the network,{}", source.substr(0, colon), source.substr(colon + 1)));
  return made;
}

}  // namespace parpath
