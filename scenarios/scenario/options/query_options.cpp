#include <cmath>

#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

/// What any command may be asked.
struct Asked {
  Places places;
  SearchQuery search;
  PathsQuery paths;
};

void read_max_paths(const Value& value, Asked& asked) {
  const double most = value.number_within(1, 1e15);
  if (most != std::floor(most)) throw value.expected("a whole number");
  asked.paths.max_paths = static_cast<std::uint64_t>(most);
}

// clang-format off
const OptionTable<Asked> query_table{OptionGroup::query, on_every_machine, {
  {{.name = "from", .value_name = "PLACE", .help = "A source; run takes several", .traits = Option::repeats},
   [](const Value& v, Asked& asked) { asked.places.sources.push_back(Place::source(v.text)); }},
  {{.name = "to", .value_name = "PLACE", .help = "A target; run takes several, or none for everywhere",
    .traits = Option::repeats},
   [](const Value& v, Asked& asked) { asked.places.targets.push_back(Place::target(v.text)); }},
  {{.name = "reach", .value_name = "WHICH", .help = "all the targets, any (the nearest), or everywhere",
    .usual = "all", .commands = in_run},
   [](const Value& v, Asked& asked) { asked.search.reach = v.one_of<Reach>(reach_names); }},
  {{.name = "epsilon", .value_name = "E", .help = "Find the paths up to 1 + E times the shortest",
    .commands = in_paths},
   [](const Value& v, Asked& asked) { asked.paths.epsilon = v.number_within(0, 1e6); }},
  {{.name = "max-paths", .value_name = "N", .help = "Stop at N paths", .commands = in_paths},
   read_max_paths},
  {{.name = "time-limit", .value_name = "TIME", .help = "Stop after this much real time: 30, 5min",
    .commands = in_paths, .machines = on_simulator | on_real_ranks},
   [](const Value& v, Asked& asked) { asked.paths.time_limit_s = v.seconds(); }},
  {{.name = "from-file", .value_name = "FILE", .help = "More sources, from a table or a layer of points",
    .commands = in_run, .traits = Option::names_an_input},
   [](const Value& v, Asked& asked) { asked.places.source_file = v.text; }},
  {{.name = "to-file", .value_name = "FILE", .help = "More targets, likewise",
    .commands = in_run, .traits = Option::names_an_input},
   [](const Value& v, Asked& asked) { asked.places.target_file = v.text; }},
  {{.name = "sites", .value_name = "FILE", .help = "Only the costs between these places: a table or a layer of points",
    .commands = in_all_pairs, .traits = Option::names_an_input},
   [](const Value& v, Asked& asked) { asked.places.source_file = v.text; }},
  {{.name = "to-sites", .value_name = "FILE", .help = "Or from those to these",
    .commands = in_all_pairs, .traits = Option::names_an_input},
   [](const Value& v, Asked& asked) { asked.places.target_file = v.text; }},
}};
// clang-format on

/// With no input and no source, the query crosses the built-in terrain from the south-west.
void require_a_source(const Arguments& given, Places& places) {
  if (!places.sources.empty() || !places.source_file.empty()) return;
  if (given.first_of({"terrain", "cost", "graph"})) {
    throw bad_input(
        "--from is missing: give a number N, map coordinates X,Y, lonlat:LON,LAT or cell:ROW,COL; "
        "parpath info says how this input's places are numbered");
  }
  places.sources = {Place::source("cell:300,40")};
  if (!places.has_targets()) places.targets = {Place::target("cell:40,360")};
}

void refuse_starting_cost(const Arguments& given, const Places& places) {
  if (!places.sources.empty() && places.sources[0].starting_cost != 0)
    throw bad_input("--from {}: {} takes no starting cost", given.word("from"),
                    name_of(given.command));
}

SearchQuery search_query(const Arguments& given, SearchQuery query) {
  if (!given.has("distances-out")) return query;
  if (query.reach == Reach::any)
    throw bad_input("--distances-out searches everywhere, so it takes no --reach any");
  query.reach = Reach::everywhere;
  return query;
}

PathsQuery paths_query(const Arguments& given, PathsQuery query) {
  if (query.places.sources.size() != 1 || query.places.targets.size() != 1)
    throw bad_input("parpath paths needs one --from and one --to");
  refuse_starting_cost(given, query.places);
  if (!given.has("epsilon"))
    throw bad_input("--epsilon is missing: 0.01 asks for the paths within 1 % of the shortest");
  if (query.time_limit_s && given.first_of({"seed", "record"}))
    throw bad_input(
        "--time-limit is in real time, so the run cannot be repeated for --seed or --record; use "
        "--max-paths");
  query.stops_at_ctrl_c = !given.has("record");
  return query;
}

PairsQuery pairs_query(const Arguments& given, const Places& places) {
  if (given.has("to-sites") && !given.has("sites")) throw bad_input("--to-sites needs --sites");
  if (const auto option = given.first_of({"from", "to", "load", "save", "update"});
      option && given.has("sites"))
    throw bad_input("--sites gives the costs between its own places, so it takes no {}", *option);
  if (places.sources.size() != (places.targets.empty() ? 0 : 1))
    throw bad_input("for a path, all-pairs needs one --from and at least one --to");
  refuse_starting_cost(given, places);
  return {places};
}

}  // namespace

void list_query_options(OptionList& list) {
  query_table.add_to(list);
}

QueryOptions query_in(const Arguments& given) {
  Asked asked;
  query_table.read(given, asked);
  if (given.command == Command::all_pairs) return pairs_query(given, asked.places);
  require_a_source(given, asked.places);
  asked.search.places = asked.paths.places = asked.places;
  if (given.command == Command::paths) return paths_query(given, asked.paths);
  return search_query(given, asked.search);
}

}  // namespace parpath
