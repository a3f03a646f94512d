#include <fmt/format.h>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

/// All three kinds, of which one is kept.
struct Inputs {
  TerrainOptions terrain;
  CostOptions cost;
  NetworkOptions network;
};

void read_weight_option(const Value& value, Inputs& in) {
  const auto* named = std::ranges::find(weighting_names, lower_case(value.text));
  in.terrain.weighting = static_cast<Weighting>(named - weighting_names.begin());
  if (in.terrain.weighting != Weighting::raster) return;
  if (!std::filesystem::exists(value.text)) {
    throw bad_input("--weight {}: choose from {}, or name a raster that exists", value.text,
                    fmt::join(weighting_names, ", "));
  }
  in.terrain.weight_file = value.text;
}

void read_barrier(const Value& value, Inputs& in) {
  const auto number = parse_number<double>(value.text);
  if (!number) throw value.expected("one of the raster's values");
  in.cost.rules.barriers.push_back(*number);
}

void read_nodata(const Value& value, Inputs& in) {
  NodataOptions& nodata = in.cost.nodata;
  if (lower_case(value.text) == "none") {
    nodata.is_complete = true;
  } else {
    nodata.marks.push_back(lower_case(value.text));
  }
}

void read_negative_costs(const Value& value, Inputs& in) {
  in.network.drops_negative_costs =
      value.place_among(std::array<std::string_view, 2>{"keep", "drop"}) == 1;
}

// clang-format off
const OptionTable<Inputs> file_table{OptionGroup::input, on_every_machine, {
  {{.name = "terrain", .value_name = "FILE", .help = "A mesh or an elevation model (default: built in)",
    .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.terrain.file = v.text; }},
  {{.name = "cost", .value_name = "FILE", .help = "A raster of costs for each unit of length",
    .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.cost.file = v.text; }},
  {{.name = "graph", .value_name = "FILE", .help = "A network: a graph file, an edge list or a line layer",
    .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.network.file = v.text; }},
  {{.name = "crs", .value_name = "NAME", .help = "Its coordinate system, as EPSG:N or none"},
   [](const Value& v, Inputs& in) { in.terrain.crs = in.cost.crs = in.network.crs = v.text; }},
  {{.name = "lengths", .value_name = "WHERE", .help = "Measure on the projected map, or on the ground", .usual = "map"},
   [](const Value& v, Inputs& in) { in.terrain.lengths = in.cost.lengths = in.network.lengths = v.one_of<Lengths>(lengths_names); }},
  {{.name = "nodata", .value_name = "VALUE", .help = "A raster's value that means no data, or none; may be repeated",
    .traits = Option::repeats},
   read_nodata},
  {{.name = "load", .value_name = "FILE", .help = "A solution from --save, with its network",
    .commands = in_all_pairs, .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.network.solution = v.text; }},
  {{.name = "update", .value_name = "FILE", .help = "Changes to it: lines of FROM TO COST|remove",
    .commands = in_all_pairs, .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.network.changes = v.text; }},
}};

const OptionTable<Inputs> terrain_table{OptionGroup::terrain, on_every_machine, {
  {{.name = "vertices", .value_name = "N", .help = "Simplify an elevation model to N vertices"},
   [](const Value& v, Inputs& in) { in.terrain.vertices = v.whole_number(3); }},
  {{.name = "steiner", .value_name = "M", .help = "Steiner points on each edge",
    .usual = std::to_string(SteinerPlacement().per_edge)},
   [](const Value& v, Inputs& in) { in.terrain.steiner.per_edge = v.whole_number(0, max_points_per_edge); }},
  {{.name = "steiner-interval", .value_name = "D", .help = "Or as many as leave no gap over D"},
   [](const Value& v, Inputs& in) { in.terrain.steiner.interval = v.positive_number(); }},
  {{.name = "weight", .value_name = "NAME|FILE", .help = "uniform, slope, hiking or a raster",
    .usual = "uniform", .traits = Option::names_an_input},
   read_weight_option},
  {{.name = "heights", .value_name = "KIND",
    .help = "An elevation model's values are heights (up), depths (down), or colours: terrain-rgb or terrarium"},
   [](const Value& v, Inputs& in) { in.terrain.heights = v.one_of<Heights>(heights_names); }},
}};

const OptionTable<Inputs> cost_table{OptionGroup::cost, on_every_machine, {
  {{.name = "radius", .value_name = "R", .help = "0, 1 or 2, for 4, 8 or 16 neighbours", .usual = "1"},
   [](const Value& v, Inputs& in) { in.cost.radius = v.whole_number(0, 2); }},
  {{.name = "reclass", .value_name = "FILE", .help = "A table of classes and their costs",
    .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.cost.rules.reclass = v.text; }},
  {{.name = "barrier", .value_name = "VALUE", .help = "Block the cells of this value; may be repeated",
    .traits = Option::repeats},
   read_barrier},
}};

const OptionTable<Inputs> network_table{OptionGroup::network, on_every_machine, {
  {{.name = "undirected", .help = "Every arc also leads back"},
   [](const Value&, Inputs& in) { in.network.undirected = true; }},
  {{.name = "columns", .value_name = "FROM,TO[,COST]", .help = "Of an edge list, by name or from 1"},
   [](const Value& v, Inputs& in) { in.network.columns = v.text; }},
  {{.name = "coordinates", .value_name = "FILE", .help = "Of the nodes (default: a .co file beside it)",
    .traits = Option::names_an_input},
   [](const Value& v, Inputs& in) { in.network.coordinates = v.text; }},
  {{.name = "format", .value_name = "NAME", 
    .help = "auto, dimacs, matrix-market, metis, edges, graphml, pajek, tntp or lines",
    .usual = "auto"},
   [](const Value& v, Inputs& in) { in.network.format = v.one_of<NetworkFormat>(network_format_names); }},
  {{.name = "cost-column", .value_name = "NAME", .help = "The column or attribute that is an edge's cost"},
   [](const Value& v, Inputs& in) { in.network.cost_column = lower_case(v.text); }},
  {{.name = "direction-column", .value_name = "NAME", .help = "The one that says which way an edge goes, or none"},
   [](const Value& v, Inputs& in) { in.network.direction_column = lower_case(v.text); }},
  {{.name = "negative-costs", .value_name = "RULE",
    .help = "keep such arcs, or drop them (the default in pgRouting's tables)"},
   read_negative_costs},
  {{.name = "bipartite", .help = "An edge list's two columns name different nodes"},
   [](const Value&, Inputs& in) { in.network.bipartite = true; }},
  {{.name = "through-zones", .help = "Let paths pass through the zones of a TNTP network"},
   [](const Value&, Inputs& in) { in.network.passes_through_zones = true; }},
  {{.name = "layer", .value_name = "NAME", .help = "Of a file with several line layers"},
   [](const Value& v, Inputs& in) { in.network.layer = v.text; }},
}};
// clang-format on

constexpr std::array input_tables{&file_table, &terrain_table, &cost_table, &network_table};

/// Refuses each option of the group that was given, as it would have no effect.
void refuse_group(const Arguments& given, OptionGroup group, std::string_view belongs_with) {
  for (const Option* option : given.options()) {
    if (option->group == group) throw bad_input("--{} goes with {}", option->name, belongs_with);
  }
}

void refuse_input_misfits(const Arguments& given) {
  const std::array kinds{given.has("terrain"), given.has("cost"), given.has("graph")};
  if (std::ranges::count(kinds, true) > 1)
    throw bad_input("give only one of --terrain, --cost and --graph");
  if (!given.has("graph")) refuse_group(given, OptionGroup::network, "--graph");
  if (!given.has("cost") && given.has("radius")) throw bad_input("--radius goes with --cost");
  if (given.first_of({"graph", "cost"})) refuse_group(given, OptionGroup::terrain, "--terrain");
  if (is_generated(given.word("cost")) && given.has("crs"))
    throw bad_input("--crs: a generated raster is not a place on Earth");
  if (given.has("nodata") && (given.has("graph") || is_generated(given.word("cost"))))
    throw bad_input("--nodata goes with a raster file");
  for (const char* kind : {"terrain", "cost", "graph"}) {
    if (given.word(kind).find("://") != std::string::npos &&
        !std::filesystem::exists(given.word(kind)))
      throw bad_input("--{} {}: parpath reads files, and fetches nothing; download it first", kind,
                      given.word(kind));
  }
  if (given.has("steiner") && given.has("steiner-interval"))
    throw bad_input("give --steiner or --steiner-interval, not both");
  if (given.has("update") && !given.has("load"))
    throw bad_input("--update needs --load, the solution to bring up to date");
}

}  // namespace

void list_input_options(OptionList& list) {
  for (const auto* table : input_tables) table->add_to(list);
}

InputOptions input_in(Arguments given, const Installation& installation) {
  if (given.has("load") && !given.has("graph")) {
    const auto is_of_file = [](const Option* option) {
      return option->group == OptionGroup::network;
    };
    if (given.first_of({"terrain", "cost"}) || std::ranges::any_of(given.options(), is_of_file))
      throw bad_input(
          "--load brings its own network; options of the input go only with that --graph");
    given.set("graph", given.word("load"));
  }
  refuse_input_misfits(given);

  Inputs in;
  in.terrain.file = installation.terrain();
  in.network.allows_negative = given.command == Command::all_pairs && !given.has("sites");
  for (const auto* table : input_tables) table->read(given, in);
  in.terrain.weight_rules = in.cost.rules;
  in.terrain.nodata = in.cost.nodata;

  if (given.has("cost")) return in.cost;
  if (in.terrain.weighting != Weighting::raster)
    refuse_group(given, OptionGroup::cost, "--cost or --weight RASTER");
  if (given.has("graph")) return in.network;
  return in.terrain;
}

}  // namespace parpath
