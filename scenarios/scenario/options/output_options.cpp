#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

constexpr MachineSet started_here = on_simulator | on_real_ranks;
constexpr MachineSet in_one_run = started_here | started_by_hand;

// clang-format off
const OptionTable<Outputs> output_table{OptionGroup::output, on_every_machine, {
  {{.name = "baseline", .help = "Also run on one rank, for the speedup",
    .commands = in_every_command, .machines = started_here},
   [](const Value&, Outputs& out) { out.baseline = true; }},
  {{.name = "verify", .help = "Check the answer against Boost.Graph", .machines = in_one_run,
    .traits = Option::in_studies},
   [](const Value&, Outputs& out) { out.verify = true; }},
  {{.name = "diagnose", .help = "Say where time is lost, and try what might help", .machines = on_simulator},
   [](const Value&, Outputs& out) { out.diagnose = true; }},
  {{.name = "report", .value_name = "FILE", .help = "The run in maps and charts, as one .html page",
    .commands = in_every_command, .machines = started_here},
   [](const Value& v, Outputs& out) { out.pictures.report = v.text; }},
  {{.name = "trace", .value_name = "FILE", .help = "The timeline, as .json for Perfetto or as .paje",
    .commands = in_every_command, .machines = on_simulator},
   [](const Value& v, Outputs& out) { out.trace = v.text; }},
  {{.name = "best", .value_name = "K", .help = "Keep the K cheapest paths, in order",
    .commands = in_paths, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.best = v.whole_number(1, 100000); }},
  {{.name = "diverse", .value_name = "K", .help = "Find K paths that overlap little",
    .commands = in_paths, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.diverse = v.whole_number(1, 1000); }},
  {{.name = "path-out", .value_name = "FILE", .help = "The paths shown, as .geojson, .gpkg or .csv",
    .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.path = v.text; }},
  {{.name = "list-out", .value_name = "FILE", .help = "Every path, as .jsonl or .csv",
    .commands = in_paths, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.list = v.text; }},
  {{.name = "crossings-out", .value_name = "FILE", .help = "How many paths visit each cell, as .tif or .csv",
    .commands = in_paths, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.crossings = v.text; }},
  {{.name = "distances-out", .value_name = "FILE", .help = "Every cost and nearest source, as .tif, .csv, .ply or .npy",
    .commands = in_run, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.distances = v.text; }},
  {{.name = "matrix-out", .value_name = "FILE", .help = "Every distance, as .csv or .npy",
    .commands = in_all_pairs, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.matrix = v.text; }},
  {{.name = "save", .value_name = "FILE", .help = "The solution, for --load",
    .commands = in_all_pairs, .machines = in_one_run},
   [](const Value& v, Outputs& out) { out.solution = v.text; }},
  {{.name = "record", .value_name = "FILE", .help = "Save the run for parpath replay, even if it hangs",
    .commands = in_every_command, .machines = started_here},
   [](const Value& v, Outputs& out) { out.record = v.text; }},
  {{.name = "causality-out", .value_name = "FILE", .help = "List each causality error, as CSV",
    .commands = in_run, .machines = on_simulator},
   [](const Value& v, Outputs& out) { out.causality = v.text; }},
  {{.name = "json", .help = "Print one JSON object",
    .commands = in_every_command},
   [](const Value&, Outputs& out) { out.json = true; }},
  {{.name = "repeats", .value_name = "N",
    .help = "Run N times more, each slightly disturbed, for the median and the range (default 1: none; 5 with --diagnose)",
    .usual_in = [](const Arguments& given) { return std::string(given.has("diagnose") ? "5" : "1"); },
    .commands = in_every_command, .machines = started_here, .traits = Option::in_studies | Option::of_many_ranks},
   [](const Value& v, Outputs& out) { out.repeats = v.whole_number(1, 1000); }},
  {{.name = "figures", .value_name = "DIR", .help = "Each map and chart as SVG, with its data as CSV",
    .commands = in_every_command, .machines = started_here},
   [](const Value& v, Outputs& out) { out.pictures.figures = v.text; }},
}};
// clang-format on

}  // namespace

void list_output_options(OptionList& list) {
  output_table.add_to(list);
}

Outputs outputs_in(const Arguments& given) {
  Outputs outputs;
  output_table.read(given, outputs);
  outputs.baseline = outputs.baseline || outputs.diagnose || outputs.pictures.are_wanted();
  return outputs;
}

}  // namespace parpath
