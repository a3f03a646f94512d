#include "scenarios/calibrate/published.hpp"

#include <regex>

#include "algorithms/job/files.hpp"
#include "scenarios/calibrate/import.hpp"
#include "scenarios/calibrate/simulated_benchmark.hpp"
#include "scenarios/support/progress.hpp"
#include "scenarios/support/scratch_folder.hpp"

namespace parpath {
namespace {

std::vector<std::filesystem::path> sorted_entries(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> entries(std::filesystem::directory_iterator(folder), {});
  std::ranges::sort(entries);
  return entries;
}

/// Of the collectives' files, which are the ones whose names give ranks.
std::vector<PublishedComparison> collectives_in(const std::filesystem::path& folder,
                                                std::vector<std::filesystem::path>& other_files) {
  constexpr int most_ranks = 512;
  const std::regex counts(R"(\.([1-9]\d{0,5})nodes?\.([1-9]\d{0,6})ranks)");
  std::vector<PublishedComparison> comparisons;
  for (const auto& file : sorted_entries(folder)) {
    const std::string name = file.filename();
    std::smatch found;
    if (!std::regex_search(name, found, counts)) {
      if (name.starts_with("osu") || name.starts_with("imb")) other_files.push_back(file);
      continue;
    }
    BenchmarkTable table = read_benchmarks(file).front();
    std::erase_if(table.times.points,
                  [](const Curve::Point& point) { return point.bytes < 8 || point.bytes > 16384; });
    const PublishedComparison one{
        table.benchmark, std::stoi(found[1]), std::stoi(found[2]), table.times, {}};
    const bool is_collective =
        one.benchmark == Benchmark::allreduce || one.benchmark == Benchmark::alltoall;
    if (is_collective && one.ranks <= most_ranks && !one.measured.empty())
      comparisons.push_back(one);
  }
  return comparisons;
}

PublishedCluster compare_cluster(const std::filesystem::path& folder,
                                 const Installation& installation) {
  std::vector<std::filesystem::path> files;
  PublishedCluster result{folder.filename(), collectives_in(folder, files)};
  if (result.comparisons.empty()) return result;
  int cores = 2;
  for (const PublishedComparison& one : result.comparisons)
    cores = std::max(cores, one.ranks / one.nodes);
  const Cluster cluster = Import::of(files, 2, cores).cluster;
  for (const auto& [pair, nodes] : {std::pair{cluster.between, 2}, {cluster.within, 1}}) {
    for (const auto& [benchmark, curve] :
         {std::pair{Benchmark::bandwidth, pair.streamed}, {Benchmark::latency, pair.one_way}}) {
      if (!curve.empty())
        result.comparisons.insert(result.comparisons.begin(), {benchmark, nodes, 2, curve, {}});
    }
  }

  const ScratchFolder scratch;
  write_file(scratch.path() / "cluster.xml", cluster.platform_xml());
  Progress progress("simulating");
  for (PublishedComparison& one : result.comparisons) {
    progress.update(1.0 * (&one - result.comparisons.data()) / result.comparisons.size(),
                    result.name);
    Arguments machine;
    machine.set("platform", scratch.path() / "cluster.xml").set("placement", "spread");
    machine.set("nodes", std::to_string(one.nodes)).set("ranks", std::to_string(one.ranks));
    std::vector<double> sizes;
    for (const Curve::Point& point : one.measured.points) sizes.push_back(point.bytes);
    one.simulated = SimulatedBenchmark::run(one.benchmark, sizes, machine, installation).times;
  }
  return result;
}

}  // namespace

std::vector<double> PublishedComparison::errors() const {
  std::vector<double> all;
  for (const auto& [bytes, seconds] : measured.points)
    all.push_back(simulated.at(bytes) / seconds - 1);
  return all;
}

std::vector<PublishedCluster> compare_with_published(const std::filesystem::path& folder,
                                                     std::string_view only,
                                                     const Installation& installation) {
  std::vector<PublishedCluster> clusters;
  for (const auto& entry : sorted_entries(folder)) {
    if (!is_directory(entry) || entry.filename().string().find(only) == std::string::npos) continue;
    if (PublishedCluster cluster = compare_cluster(entry, installation);
        !cluster.comparisons.empty())
      clusters.push_back(std::move(cluster));
  }
  if (clusters.empty())
    throw bad_input("{}: no folder in it has a file named like osu_allreduce.2nodes.64ranks.txt",
                    folder.string());
  return clusters;
}

}  // namespace parpath
