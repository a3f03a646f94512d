// What a user waits for: reading, preparing, searching and writing.
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/query/files/map_raster.hpp"
#include "scenarios/support/quantities.hpp"
#include "tests/bench/command.hpp"

namespace parpath::bench {
namespace {

const Words one_rank{"--ranks", "1"};

/// The search is from its middle, and its cells are 1 wide.
struct RasterJob {
  explicit RasterJob(int side) : middle(std::to_string(side / 2)), cells(1.0 * side * side) {
    const Raster costs = generate_costs(fmt::format("gen:smooth,rows={}", side));
    if (const auto fault =
            gis().write_geotiff(input, costs, "", std::array{band_of("cost", costs.values)}))
      throw run_failed("{}", *fault);
  }

  Words search() const {
    return parpath_command({"run", "--cost", input, "--crs", "none", "--from",
                            fmt::format("cell:{0},{0}", middle), "--native"});
  }
  Words to_geotiff() const { return search() + Words{"--distances-out", output}; }

  ScratchFolder folder;
  std::string input = folder.path() / "costs.tif";
  std::string output = folder.path() / "distances.tif";
  std::string middle;
  double cells;
};

std::vector<Contender> default_against_one_rank(const Words& command) {
  return {whole_command("--native --ranks 1", command + one_rank),
          whole_command("--native", command)};
}

std::string real_terrain(const char* name) {
  return shared_file_or(name, "gen:even,vertices=50000");
}

Words vertices_of(const std::string& terrain, const char* count) {
  return is_generated(terrain) ? Words{"--terrain", terrain}
                               : Words{"--terrain", terrain, "--vertices", count};
}

void time_sites(const Words& input) {
  constexpr int site_count = 100;
  constexpr int sampled = 10;
  const ScratchFolder folder;
  std::string table = "name,place\n";
  for (int site = 0; site < site_count; ++site) table += fmt::format("site {0},random:{0}\n", site);
  write_file(folder.path() / "sites.csv", table);
  const auto bare_searches = [&] {
    Lap lap{0, 0};
    for (int site = 0; site < sampled; ++site) {
      const Json one = run_command(parpath_command(
          Words{"run", "--native", "--from", fmt::format("random:{}", site)} + input + one_rank));
      lap.seconds +=
          (one["whole_s"].get<double>() + (site_count - 1) * one["time_s"].get<double>()) / sampled;
    }
    return lap;
  };
  const auto by_sites = [&] {
    const Words options{"all-pairs",    "--native",
                        "--sites",      folder.path() / "sites.csv",
                        "--matrix-out", folder.path() / "costs.csv"};
    return Lap{run_command(parpath_command(options + input + one_rank))["whole_s"], 0};
  };
  hold_contest(fmt::format("{} sites on {}, one rank", site_count,
                           std::filesystem::path(input[1]).filename().string()),
               3,
               {{"100 searches (10 timed), one preparation", bare_searches},
                {"all-pairs --sites", by_sites}});
}

}  // namespace

void bench_raster(const Choice& /*choice*/) {
  const RasterJob job(4000);
  const std::string script = PARPATH_SOURCE_FOLDER "/tests/bench/peers/mcp_geometric.py";
  const Words scikit{"/usr/bin/python3", script,     job.input,
                     job.middle,         job.middle, job.folder.path() / "scikit.tif"};
  auto contenders = default_against_one_rank(job.to_geotiff());
  contenders.insert(contenders.begin(), whole_command("scikit-image, MCP_Geometric", scikit));
  hold_contest("4,000 x 4,000 costs to a GeoTIFF", 3, contenders);
  hold_contest("The same with no output file", 3, default_against_one_rank(job.search()));

  const auto print_growth = [](const RasterJob& one) {
    const Json json = run_command(one.to_geotiff() + one_rank);
    fmt::print(
        "{:.2g} cells: {:.0f} ns a cell outside the search, on one rank; at most {:.1f} bytes a "
        "cell by default\n",
        one.cells, 1e9 * (json["whole_s"].get<double>() - json["time_s"].get<double>()) / one.cells,
        static_cast<double>(peak_bytes_of(one.to_geotiff())) / one.cells);
  };
  print_growth(RasterJob(1265));
  print_growth(job);
  fmt::print("\n");
}

void bench_commands(const Choice& choice) {
  const auto from_100 = [](const Words& input) {
    return parpath_command(Words{"run", "--native", "--from", "100"} + input);
  };
  const Words roads = from_100(
      {"--graph", choice.file_or("roads/rome_osm.gr.gz", "gen:grid,side=500,arcs=998000")});
  auto contenders = default_against_one_rank(roads);
  if (const char* earlier = std::getenv("PARPATH_EARLIER")) {
    Words command = roads + one_rank;
    command[0] = earlier;
    contenders.insert(contenders.begin(), whole_command("PARPATH_EARLIER, --ranks 1", command));
  }
  hold_contest("Roads, one query", 9, contenders);
  hold_contest(
      "gen:netgen, 200,000 nodes", 5,
      default_against_one_rank(from_100({"--graph", "gen:netgen,nodes=200000,arcs=3200000"})));
  hold_contest("The built-in terrain", 5, default_against_one_rank(from_100({})));
  hold_contest("The same, simulated", 3,
               {whole_command("run", parpath_command({"run"}), "cost"),
                whole_command("run --verify", parpath_command({"run", "--verify"}), "cost")});
}

void bench_sites(const Choice& /*choice*/) {
  time_sites({"--graph", shared_file_or("roads/rome_osm.gr.gz", "gen:grid,side=500,arcs=998000")});
  time_sites(vertices_of(real_terrain("dem/bigtujunga.tif"), "10000"));
}

void bench_efficiency(const Choice& choice) {
  constexpr int queries = 10;
  fmt::print(
      "Mean query_efficiency of {} random queries, on 16 ranks of beowulf and 50,000 vertices\n",
      queries);
  for (const std::string& terrain :
       {choice.file_or("dem/bigtujunga.tif", "gen:even,vertices=50000"),
        real_terrain("dem/jacksboro_fault.asc")}) {
    for (const bool has_target : {false, true}) {
      double whole = 0;
      double search = 0;
      for (int query = 0; query < queries; ++query) {
        Words options{"run", "--baseline", "--from", fmt::format("random:{}", 2 * query)};
        if (has_target) options = options + Words{"--to", fmt::format("random:{}", 2 * query + 1)};
        const Json json = run_command(parpath_command(options + vertices_of(terrain, "50000")));
        whole += json["query_efficiency"].get<double>() / queries;
        search += json["efficiency"].get<double>() / queries;
      }
      fmt::print(
          "{}, {}: {} (the search alone: {})\n", std::filesystem::path(terrain).filename().string(),
          has_target ? "one-to-one" : "one-to-all", format_percent(whole), format_percent(search));
    }
  }
  fmt::print("\n");
}

}  // namespace parpath::bench
