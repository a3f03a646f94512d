// The benchmarks do not print where their two ranks were, so that is read from a file's name, or
// else from its figures.
#include "scenarios/calibrate/import.hpp"

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/calibrate/benchmark_name.hpp"

namespace parpath {
namespace {

/// No network is as quick as shared memory with a small message.
bool seems_within(const BenchmarkTable& table, const std::vector<BenchmarkTable>& all) {
  constexpr double quickest_network_s = 0.7e-6;
  if (table.benchmark == Benchmark::message_rate) return false;
  const bool has_slower = std::ranges::any_of(all, [&](const BenchmarkTable& other) {
    return other.benchmark == table.benchmark && other.times.at(8) > 1.5 * table.times.at(8);
  });
  return has_slower ||
         (table.benchmark == Benchmark::latency && table.times.at(8) < quickest_network_s);
}

}  // namespace

Import Import::of(const std::vector<std::filesystem::path>& files, Rank nodes, Rank cores) {
  std::vector<BenchmarkTable> tables;
  for (const auto& file : files)
    std::ranges::copy(read_benchmarks(file), std::back_inserter(tables));
  // OSU's latency goes best with OSU's bandwidth, and only OSU's tables give times to the byte.
  std::ranges::stable_sort(tables, {}, [](const BenchmarkTable& table) {
    return lower_case(table.file.filename().string()).find("osu") == std::string::npos;
  });

  Import made{
      {fmt::format("{} of {}, from benchmarks", counted(nodes, "node"), counted(cores, "core")),
       nodes,
       cores,
       {}},
      {}};
  Cluster& cluster = made.cluster;
  for (const BenchmarkTable& table : tables) {
    const std::string file = table.file.filename();
    std::ranges::copy(table.notes, std::back_inserter(made.notes));
    const auto named_within = is_named_within_node(file);
    const bool is_within = named_within.value_or(seems_within(table, tables));
    const std::string what = fmt::format("{} {}", name_of(table.benchmark),
                                         is_within ? "within a node" : "between nodes");
    PairTimes& pair = is_within ? cluster.within : cluster.between;
    Curve* curve = table.benchmark == Benchmark::latency ? &pair.one_way : nullptr;
    if (table.benchmark == Benchmark::bandwidth) curve = &pair.streamed;
    if (table.benchmark == Benchmark::message_rate && !is_within) curve = &cluster.card;
    if (curve == nullptr || !curve->empty()) {
      made.notes.push_back(fmt::format("{}: its {} is not used, as {}", file,
                                       name_of(table.benchmark),
                                       curve == nullptr ? "that is predicted and not fitted"
                                                        : "another table gives the " + what));
      continue;
    }
    *curve = table.times;
    cluster.sources.push_back(fmt::format("measured: the {}, in {}", what, file));
    if (!named_within)
      made.notes.push_back(fmt::format(
          "{} is taken for the {}; 1node or 2nodes in its name would decide", file, what));
  }
  if (cluster.between.one_way.empty() && nodes == 1 && !cluster.within.one_way.empty()) {
    cluster.between = cluster.within;
    cluster.sources.emplace_back(
        "estimated: no network was measured, so further nodes talk as cores of one do");
  }
  if (cluster.between.one_way.empty())
    throw bad_input(
        "--import needs the latency between two nodes, from osu_latency or IMB's PingPong");
  if (cluster.between.one_way.points.back().bytes < 16384)
    made.notes.emplace_back(
        "the latency was measured for small messages only, so large ones are a guess");
  return made;
}

}  // namespace parpath
