#include "scenarios/cli/run_options.hpp"

namespace parpath {

std::span<const RunOption> run_options() {
  using A = RunArguments;
  // clang-format off
  static const std::vector<RunOption> options{
    {"Input", "terrain", "FILE", &A::terrain, "A mesh or an elevation model (default: built in)"},
    {"Input", "crs", "NAME", &A::crs, "Its coordinate system, as EPSG:N or none"},
    {"Input", "vertices", "N", &A::vertices, "Simplify an elevation model to N vertices"},
    {"Input", "steiner", "M", &A::steiner, "Steiner points on each edge (default 6)"},
    {"Input", "steiner-interval", "D", &A::steiner_interval, "Or as many as leave no gap over D"},
    {"Input", "weight", "NAME", &A::weight, "uniform (default) or slope"},

    {"Query", "from", "PLACE", &A::from, "A source; may be repeated"},
    {"Query", "to", "PLACE", &A::to, "A target; may be repeated (default: everywhere)"},
    {"Query", "reach", "WHICH", &A::reach, "all the targets (default), or any: the nearest"},

    {"Machine", "platform", "NAME|FILE", &A::platform, "The machine to simulate (default beowulf)"},
    {"Machine", "native", "", &A::native, "Run on this computer, over Open MPI"},
    {"Machine", "ranks", "N|RxC", &A::ranks, "Default: 16 simulated, one a core native"},
    {"Machine", "seed", "N", &A::seed, "Disturb the simulated timing (default 0: not at all)"},
    {"Machine", "budget", "SECONDS", &A::budget, "A simulated search fails if it takes longer"},
    {"Machine", "no-shortcuts", "", &A::no_shortcuts, "Leave it all to SimGrid: slower, same result"},

    {"Search", "algorithm", "NAME", &A::algorithm, "auto (default) or lanthier"},
    {"Search", "partition", "NAME", &A::partition, "block (default) or mfp"},
    {"Search", "tile", "N", &A::tile, "mfp cuts a tile of over N vertices (default 500)"},
    {"Search", "tile-levels", "N", &A::levels, "mfp cuts at most N levels deep (default 4)"},
    {"Search", "queue", "NAME", &A::queue, "heap"},
    {"Search", "poll-every", "N", &A::poll_every, "Look for messages every N nodes (default 1)"},
    {"Search", "batch", "N", &A::batch, "Send what changed every N nodes (default 1)"},
    {"Search", "termination", "NAME", &A::termination,
     "safra (default), dijkstra-scholten, four-counter,\ndouble-token or double-token-literal"},
    {"Search", "detect-every", "N", &A::detect_every,
     "Also serve the detector every N nodes (default 0:\nonly when out of work)"},

    {output_group, "baseline", "", &A::baseline, "Also run on one rank, for the speedup"},
    {output_group, "verify", "", &A::verify, "Check the answer against Boost.Graph"},
    {output_group, "record", "FILE", &A::record, "Save the run for parpath replay, even if it hangs"},
    {output_group, "causality-out", "FILE", &A::causality_out, "List each causality error, as CSV"},
    {output_group, "json", "", &A::json, "Print one JSON object"},
  };
  // clang-format on
  return options;
}

}  // namespace parpath
