#include "scenarios/options/run_options.hpp"

#include <algorithm>

namespace parpath {

std::vector<std::string> RunOption::words_in(const RunArguments& arguments) const {
  if (is_repeatable()) return arguments.*std::get<std::vector<std::string> RunArguments::*>(member);
  if (is_flag()) return {arguments.*std::get<bool RunArguments::*>(member) ? 1U : 0U, "true"};
  const std::string& word = arguments.*std::get<std::string RunArguments::*>(member);
  return {word.empty() ? 0U : 1U, word};
}

void RunOption::set(RunArguments& arguments, const std::vector<std::string>& words) const {
  if (is_repeatable()) {
    arguments.*std::get<std::vector<std::string> RunArguments::*>(member) = words;
  } else if (is_flag()) {
    arguments.*std::get<bool RunArguments::*>(member) = !words.empty();
  } else {
    arguments.*std::get<std::string RunArguments::*>(member) = words.empty() ? "" : words[0];
  }
}

// clang-format off
namespace {

using A = RunArguments;
constexpr CommandSet run_only = set_of(Command::run);
constexpr CommandSet paths_only = set_of(Command::paths);
constexpr CommandSet all_pairs_only = set_of(Command::all_pairs);
constexpr CommandSet run_or_paths = run_only | paths_only;

const std::vector<RunOption> every_option{
  {"Input", "terrain", "FILE", &A::terrain, "A mesh or an elevation model (default: built in)"},
  {"Input", "cost", "FILE", &A::cost, "A raster of costs for each unit of length"},
  {"Input", "graph", "FILE", &A::graph, "A network: DIMACS, Matrix Market, METIS or edges"},
  {"Input", "crs", "NAME", &A::crs, "Its coordinate system, as EPSG:N or none"},
  {"Input", "load", "FILE", &A::load, "A solution from --save, with its network", all_pairs_only},
  {"Input", "update", "FILE", &A::update, "Changes to it: lines of FROM TO COST|remove", all_pairs_only},

  {"Terrain", "vertices", "N", &A::vertices, "Simplify an elevation model to N vertices"},
  {"Terrain", "steiner", "M", &A::steiner, "Steiner points on each edge (default 6)"},
  {"Terrain", "steiner-interval", "D", &A::steiner_interval, "Or as many as leave no gap over D"},
  {"Terrain", "weight", "NAME|FILE", &A::weight, "uniform (default), slope, hiking or a raster"},

  {"Cost raster", "radius", "R", &A::radius, "0, 1 (default) or 2: 4, 8 or 16 neighbours"},
  {"Cost raster", "reclass", "FILE", &A::reclass, "A table of classes and their costs"},
  {"Cost raster", "barrier", "VALUE", &A::barrier, "Block the cells of this value; may be repeated"},

  {"Network", "undirected", "", &A::undirected, "Every arc also leads back"},
  {"Network", "columns", "FROM,TO[,COST]", &A::columns, "Of an edge list, by name or from 1"},
  {"Network", "coordinates", "FILE", &A::coordinates, "Of the nodes (default: a .co file beside it)"},
  {"Network", "format", "NAME", &A::format, "auto (default), dimacs, matrix-market, metis or edges"},

  {query_group, "from", "PLACE", &A::from, "A source; run takes several"},
  {query_group, "to", "PLACE", &A::to, "A target; run takes several, or none for everywhere"},
  {query_group, "reach", "WHICH", &A::reach,
   "all the targets (default), any (the nearest),\nor everywhere", run_only},
  {query_group, "epsilon", "E", &A::epsilon, "Find the paths up to 1 + E times the shortest", paths_only},
  {query_group, "max-paths", "N", &A::max_paths, "Stop at N paths", paths_only},
  {query_group, "time-limit", "TIME", &A::time_limit, "Stop after this much real time: 30, 5min", paths_only},

  {"Machine", "platform", "NAME|FILE", &A::platform, "The machine to simulate (default beowulf)"},
  {"Machine", "native", "", &A::native, "Run on this computer"},
  {"Machine", "ranks", "N|RxC", &A::ranks, "Default: 16 simulated, one a core native"},
  {"Machine", "transport", "NAME", &A::transport, "Of a native run: shm (default) or tcp"},
  {"Machine", "hostfile", "FILE", &A::hostfile, "Run natively on these hosts, which share TMPDIR"},
  {"Machine", "mpi-arg", "WORD", &A::mpi_arg, "For mpirun, as --mpi-arg=-x; may be repeated"},
  {"Machine", "seed", "N", &A::seed, "Disturb the simulated timing (default 0: not at all)"},
  {"Machine", "budget", "TIME", &A::budget, "A simulated search fails if it takes longer: 2, 5ms"},
  {"Machine", "no-shortcuts", "", &A::no_shortcuts, "Leave it all to SimGrid: slower, same result"},

  {what_if_group, "latency", "TIME|Nx", &A::latency, "Of the network, one way: 10us, or a factor: 0.5x"},
  {what_if_group, "bandwidth", "RATE|Nx", &A::bandwidth, "Of the network: 1GB/s, 10Gbit/s or 2x"},
  {what_if_group, "overhead", "TIME|Nx", &A::overhead, "Processor time at each end of a message"},
  {what_if_group, "poll-cost", "TIME|Nx", &A::poll_cost, "Of one look for a message"},
  {what_if_group, "message-bytes", "N", &A::message_bytes, "Pad each message of updates to N bytes", run_only},
  {what_if_group, "communication", "NAME", &A::communication,
   "fast (default), or Lanthier's slow: messages of a\nfixed size, and a poll as dear as a send", run_only},
  {what_if_group, "cpu-speed", "Nx", &A::cpu_speed, "A factor on the processors' speed"},
  {what_if_group, "work-scale", "Nx", &A::work_scale, "A dearer cost function: a factor on each arc's work"},
  {what_if_group, "cores-per-node", "N", &A::cores_per_node, "In every node"},
  {what_if_group, "slow-rank", "RANK:Nx", &A::slow_rank, "One rank works N times slower"},
  {what_if_group, "noise", "SHARE", &A::noise, "Random detours add this much to the work: 0.05"},

  {search_group, "algorithm", "NAME|FILE", &A::algorithm, "auto (default), or see parpath algorithms. In run, auto is\nwavefront, or lanthier with any option below. In all-pairs:\nfloyd-blocks, floyd-rows or repeated-dijkstra",
   run_only | all_pairs_only},
  {search_group, "style", "NAME", &A::style, "messages (default), or shared: threads on one node", run_only},
  {search_group, "partition", "NAME", &A::partition,
   "block (default), front (default of wavefront), mfp,\nmetis (default with no coordinates), cyclic or random", run_only},
  {search_group, "tile", "N", &A::tile, "mfp cuts a tile of over N vertices (default 500)", run_only},
  {search_group, "tile-levels", "N", &A::levels, "mfp cuts at most N levels deep (default 4)", run_only},
  {search_group, "queue", "NAME", &A::queue, "heap (default), fibonacci, sorted or unsorted", run_only},
  {search_group, "one-queue", "", &A::one_queue, "All threads share a queue (default: one each)", run_only},
  {search_group, "synchronous", "", &A::synchronous, "Threads that correct labels work in rounds", run_only},
  {search_group, "safeguard", "K", &A::safeguard, "Keep slf, lll and pape polynomial; try 4", run_only},
  {search_group, "schedule", "NAME", &A::schedule,
   "hybrid (default), bfs, slack, random, central or steal", paths_only},
  {search_group, "levels", "N", &A::split_levels, "Split the paths N arcs deep (default: chosen)", paths_only},
  {search_group, "threshold", "T", &A::threshold,
   "Split only where T of the slack is left, 0 to 1\n(default: chosen)", paths_only},
  {search_group, "broadcast", "NAME", &A::broadcast, "Of floyd-rows: tree (default), flat or pipelined", all_pairs_only},
  {search_group, "scatter", "NAME", &A::scatter, "Its input goes out as edges (default) or rows", all_pairs_only},
  {search_group, "idle-master", "", &A::idle_master, "Its rank 0 holds no rows", all_pairs_only},
  {search_group, "triangular", "", &A::triangular, "It keeps half of an undirected graph's matrix", all_pairs_only},
  {search_group, "block", "N", &A::block, "Of floyd-blocks: a multiple of 16 (default: chosen)", all_pairs_only},
  {search_group, "timing-only", "", &A::timing_only, "Charge Floyd's work without doing it", all_pairs_only},
  {search_group, "poll-every", "N", &A::poll_every,
   "Look for messages every N nodes (default 1), or in\npaths every N steps (default 1024; native 8192)", run_or_paths},
  {search_group, "batch", "N", &A::batch, "Send what changed every N nodes (default 1;\nwavefront 384)", run_only},
  {search_group, "termination", "NAME|FILE", &A::termination,
   "safra (default), four-counter (of wavefront and paths),\ndijkstra-scholten, double-token, double-token-literal\nor an extension", run_or_paths},
  {search_group, "detect-every", "N", &A::detect_every,
   "Also serve the detector every N nodes (default 0:\nonly when out of work)", run_only},

  {output_group, "baseline", "", &A::baseline, "Also run on one rank, for the speedup"},
  {output_group, "verify", "", &A::verify, "Check the answer against Boost.Graph"},
  {output_group, "diagnose", "", &A::diagnose, "Say where time is lost, and try what might help"},
  {output_group, "report", "FILE", &A::report, "That, with maps and charts, as one .html page"},
  {output_group, "trace", "FILE", &A::trace, "The timeline, as .json for Perfetto or as .paje"},
  {output_group, "best", "K", &A::best, "Keep the K cheapest paths, in order", paths_only},
  {output_group, "diverse", "K", &A::diverse, "Find K paths that overlap little", paths_only},
  {output_group, "path-out", "FILE", &A::path_out, "The paths shown, as .geojson, .gpkg or .csv"},
  {output_group, "list-out", "FILE", &A::list_out, "Every path, as .jsonl or .csv", paths_only},
  {output_group, "crossings-out", "FILE", &A::crossings_out,
   "How many paths visit each cell, as .tif or .csv", paths_only},
  {output_group, "distances-out", "FILE", &A::distances_out,
   "Every cost and nearest source, as .tif, .csv or .ply", run_only},
  {output_group, "matrix-out", "FILE", &A::matrix_out, "Every distance, as .csv or .npy", all_pairs_only},
  {output_group, "save", "FILE", &A::save, "The solution, for --load", all_pairs_only},
  {output_group, "record", "FILE", &A::record, "Save the run for parpath replay, even if it hangs"},
  {output_group, "causality-out", "FILE", &A::causality_out, "List each causality error, as CSV", run_only},
  {output_group, "json", "", &A::json, "Print one JSON object"},
};

}  // namespace
// clang-format on

std::span<const RunOption> run_options() {
  return every_option;
}

const RunOption* option_named(std::string_view name) {
  const auto found = std::ranges::find(every_option, name, &RunOption::name);
  return found == every_option.end() ? nullptr : &*found;
}

}  // namespace parpath
