// Whether a scaling curve shows the machine: no cliff between rank counts, no better partition than
// the default, and no weights that make one rank repeat its work.
#include <fmt/format.h>

#include <atomic>
#include <future>

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"
#include "tests/bench/command.hpp"

namespace parpath::bench {
namespace {

constexpr std::array swept_ranks{1,  2,  3,  4,   7,   8,   16,  17,  31,  32,  48,   63,  64,
                                 65, 75, 76, 127, 128, 129, 251, 256, 257, 509, 1021, 1024};
constexpr std::array ranks_for_rivals{3, 16, 32, 65, 256};
constexpr double least_nodes_a_rank = 2000;
constexpr double tolerance = 0.15;

struct Subject {
  std::string name;
  Words input;
  Words rivals;  ///< the partitions that it can take, but for those that cut nearly every arc
};

std::vector<Subject> subjects() {
  const Words of_maps{"front", "stripes", "block", "mfp", "metis"};
  const Words of_networks{"stripes", "metis"};
  const auto terrain = [](const std::string& file, const Words& more) {
    const std::string path = shared_file_or(file, "gen:even,vertices=50000");
    return Words{"--terrain", path} + (is_generated(path) ? Words{} : more);
  };
  const auto costs = [](const char* file) {
    return Words{"--cost", shared_file_or(file, "gen:smooth,rows=1000")};
  };
  const auto roads = [](const char* file) {
    return Words{"--graph", shared_file_or(file, "gen:grid,side=500,arcs=998000")};
  };
  return {{"eispc", costs("cost/eispc_landcover_1000.asc"), of_maps},
          {"zion", costs("cost/zion_nlcd2011.tif"), of_maps},
          {"bigtujunga", terrain("dem/bigtujunga.tif", {"--vertices", "50000"}),
           of_maps + Words{"sectors"}},
          {"pdal", terrain("meshes/pdal_terrain_tin.ply", {}), of_maps + Words{"sectors"}},
          {"rome", roads("roads/rome_osm.gr.gz"), of_maps},
          {"delaware", roads("roads/DE.gr"), of_networks},
          // All of its ranks send to all, and the flow model takes minutes for a thousand.
          {"kronecker",
           {"--graph", "gen:kronecker,scale=18", "--network-model", "queues"},
           {"stripes", "cyclic", "random"}}};
}

struct Run {
  int ranks;
  std::string partition;  ///< empty for the default
  double query_s = 0;
  double nodes = 0;
};

/// Simulated times do not depend on the host, so all its cores may be used.
void simulate(const Words& query, std::span<Run> runs) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < runs.size(); i = next++) {
      Run& run = runs[i];
      const Words named = run.partition.empty() ? Words{} : Words{"--partition", run.partition};
      const Json result =
          run_command(parpath_command(query + named + Words{"--ranks", std::to_string(run.ranks)}));
      run.query_s = result["query_s"];
      run.nodes = result["ranks"][0]["nodes_held"];
    }
  };
  std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
}

struct Worst {
  void consider(const Run& run, const Run& quicker) {
    if (run.query_s / quicker.query_s - 1 <= excess) return;
    excess = run.query_s / quicker.query_s - 1;
    where =
        fmt::format(" ({} against {})", counted(run.ranks, "rank"),
                    quicker.partition.empty() ? std::to_string(quicker.ranks) : quicker.partition);
  }

  std::string text() const {
    return fmt::format("{}{}{}", format_percent(excess), where,
                       excess > tolerance ? ": MISSED" : "");
  }

  double excess = 0;
  std::string where;
};

void sweep(const Subject& subject, const std::string& source) {
  const Words query =
      Words{"run", "--algorithm", "wavefront", "--platform", "infiniband", "--from", source} +
      subject.input;
  std::vector<Run> curve;
  for (const int ranks : swept_ranks) curve.push_back({ranks, ""});
  simulate(query, curve);
  const double most_ranks = curve[0].nodes / least_nodes_a_rank;
  std::vector<Run> rivals;
  for (const int ranks : ranks_for_rivals) {
    for (const std::string& name : ranks <= most_ranks ? subject.rivals : Words{})
      rivals.push_back({ranks, name});
  }
  simulate(query, rivals);

  Worst cliff;
  Worst gap;
  std::vector<std::string> speedups;
  for (const Run& run : curve) {
    speedups.push_back(fmt::format("{}: {:.1f}", run.ranks, curve[0].query_s / run.query_s));
    for (const Run& other : curve) {
      if (other.ranks < run.ranks && run.ranks <= most_ranks) cliff.consider(run, other);
    }
    for (const Run& rival : rivals) {
      if (rival.ranks == run.ranks) gap.consider(run, rival);
    }
  }
  fmt::print("{}, {} on one rank\n  speedups  {}\n", subject.name, format_seconds(curve[0].query_s),
             fmt::join(speedups, ", "));
  fmt::print("  up to {:.0f} ranks, slower than fewer by {}, and than another partition by {}\n",
             std::floor(most_ranks), cliff.text(), gap.text());
  std::fflush(stdout);
}

/// Flat roofs and steep walls, on cells of 1 m.
std::string town_as_ascii_grid() {
  constexpr int side = 120;
  std::string text =
      fmt::format("ncols {0}\nnrows {0}\nxllcorner 0\nyllcorner 0\ncellsize 1\n", side);
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const bool is_roof = row % 20 > 6 && column % 24 > 8;
      const int storeys = 1 + (7 * (row / 20) + 3 * (column / 24)) % 8;
      text += fmt::format("{:g} ", 0.02 * row + (is_roof ? 3 * storeys : 0));
    }
    text += '\n';
  }
  return text;
}

}  // namespace

void bench_smooth(const Choice& choice) {
  const std::string source = choice.source.empty() ? "random:7" : choice.source;
  fmt::print("One-to-all from {} on infiniband, set-up counted\n", source);
  bool is_known = false;
  for (const Subject& subject : subjects()) {
    if (!choice.file.empty() && choice.file != subject.name) continue;
    is_known = true;
    sweep(subject, source);
  }
  if (!is_known) throw bad_input("{}: docs/performance.md names the inputs of smooth", choice.file);
  fmt::print("\n");
}

void bench_steep(const Choice& choice) {
  const ScratchFolder folder;
  write_file(folder.path() / "town.asc", town_as_ascii_grid());
  std::vector<std::string> files{folder.path() / "town.asc"};
  for (const char* mesh :
       {"elephant.off", "pdal_terrain_tin.ply", "spot_low_resolution.obj", "wingnut.obj"})
    files.push_back(shared_file_or(std::string("meshes/") + mesh, "gen:even,vertices=5000"));
  if (!choice.file.empty()) files = {choice.file};

  constexpr std::string_view row = "{:<26}{:>9}{:>9}{:>9}\n";
  fmt::print("Nodes that one rank processes, over Dijkstra's: the most of 3 sources\n");
  fmt::print(row, "", "uniform", "slope", "hiking");
  for (const std::string& file : files) {
    const auto worst_with = [&](const char* weight) {
      double worst = 0;
      for (const char* source : {"random:1", "random:2", "random:3"}) {
        const Json rank =
            run_command(parpath_command({"run", "--terrain", file, "--weight", weight, "--from",
                                         source, "--ranks", "1"}))["ranks"][0];
        worst = std::max(worst, rank["processed"].get<double>() / rank["inserted"].get<double>());
      }
      return fmt::format("{:.2f}", worst);
    };
    fmt::print(row, std::filesystem::path(file).filename().string(), worst_with("uniform"),
               worst_with("slope"), worst_with("hiking"));
  }
  fmt::print("\n");
}

}  // namespace parpath::bench
