#include "scenarios/cli/run_options.hpp"

namespace parpath {

bool RunOption::is_given_in(const RunArguments& arguments) const {
  return std::visit([&](auto field) { return arguments.*field != RunArguments().*field; }, member);
}

std::span<const RunOption> run_options() {
  using A = RunArguments;
  // clang-format off
  static const std::vector<RunOption> options{
    {"Input", "terrain", "FILE", &A::terrain, "A mesh or an elevation model (default: built in)"},
    {"Input", "cost", "FILE", &A::cost, "A raster of costs for each unit of length"},
    {"Input", "graph", "FILE", &A::graph, "A network: DIMACS, Matrix Market, METIS or edges"},
    {"Input", "crs", "NAME", &A::crs, "Its coordinate system, as EPSG:N or none"},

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

    {query_group, "from", "PLACE", &A::from, "A source; may be repeated"},
    {query_group, "to", "PLACE", &A::to, "A target; may be repeated (default: everywhere)"},
    {query_group, "reach", "WHICH", &A::reach,
     "all the targets (default), any (the nearest),\nor everywhere"},

    {"Machine", "platform", "NAME|FILE", &A::platform, "The machine to simulate (default beowulf)"},
    {"Machine", "native", "", &A::native, "Run on this computer, over Open MPI"},
    {"Machine", "ranks", "N|RxC", &A::ranks, "Default: 16 simulated, one a core native"},
    {"Machine", "seed", "N", &A::seed, "Disturb the simulated timing (default 0: not at all)"},
    {"Machine", "budget", "SECONDS", &A::budget, "A simulated search fails if it takes longer"},
    {"Machine", "no-shortcuts", "", &A::no_shortcuts, "Leave it all to SimGrid: slower, same result"},

    {"Search", "algorithm", "NAME", &A::algorithm, 
     "auto (default: lanthier), dijkstra, delta-stepping,\nslf and more: see parpath algorithms"},
    {"Search", "style", "NAME", &A::style, "messages (default), or shared: threads on one node"},
    {"Search", "partition", "NAME", &A::partition, 
     "block, mfp, metis, cyclic or random (default: block,\nor metis with no coordinates)"},
    {"Search", "tile", "N", &A::tile, "mfp cuts a tile of over N vertices (default 500)"},
    {"Search", "tile-levels", "N", &A::levels, "mfp cuts at most N levels deep (default 4)"},
    {"Search", "queue", "NAME", &A::queue, "heap (default), fibonacci, sorted or unsorted"},
    {"Search", "one-queue", "", &A::one_queue, "All threads share a queue (default: one each)"},
    {"Search", "synchronous", "", &A::synchronous, "Threads that correct labels work in rounds"},
    {"Search", "safeguard", "K", &A::safeguard, "Keep slf, lll and pape polynomial; try 4"},
    {"Search", "poll-every", "N", &A::poll_every, "Look for messages every N nodes (default 1)"},
    {"Search", "batch", "N", &A::batch, "Send what changed every N nodes (default 1)"},
    {"Search", "termination", "NAME", &A::termination,
     "safra (default), dijkstra-scholten, four-counter,\ndouble-token or double-token-literal"},
    {"Search", "detect-every", "N", &A::detect_every,
     "Also serve the detector every N nodes (default 0:\nonly when out of work)"},

    {output_group, "baseline", "", &A::baseline, "Also run on one rank, for the speedup"},
    {output_group, "verify", "", &A::verify, "Check the answer against Boost.Graph"},
    {output_group, "path-out", "FILE", &A::path_out, "The paths, as .geojson, .gpkg or .csv"},
    {output_group, "distances-out", "FILE", &A::distances_out,
     "Every cost and nearest source, as .tif, .csv or .ply"},
    {output_group, "record", "FILE", &A::record, "Save the run for parpath replay, even if it hangs"},
    {output_group, "causality-out", "FILE", &A::causality_out, "List each causality error, as CSV"},
    {output_group, "json", "", &A::json, "Print one JSON object"},
  };
  // clang-format on
  return options;
}

const RunOption* option_named(std::string_view name) {
  const auto found = std::ranges::find(run_options(), name, &RunOption::name);
  return found == run_options().end() ? nullptr : &*found;
}

}  // namespace parpath
