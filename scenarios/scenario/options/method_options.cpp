#include <cmath>
#include "platforms/text/words.hpp"
#include "scenarios/scenario/options/method_rules.hpp"
#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

/// Every command's method, of which one is kept.
struct Methods {
  const Arguments& given;
  SearchMethod search{};
  PathsMethod paths{};
  PairsMethod pairs{};
};

bool names_an_extension(const std::string& value) {
  return value.ends_with(".so");
}

/// An extension comes after all that are built in, and its path goes to `file`.
std::size_t built_in_or_extension(const Value& value, const auto& table, std::string& file) {
  if (names_an_extension(value.text)) {
    file = std::filesystem::absolute(value.text).lexically_normal();
    return table.size();
  }
  std::vector<std::string_view> names;
  for (const auto& entry : table) names.push_back(entry.name);
  return value.place_among(names);
}

/// One that the wavefront cannot take, or that is there to study the paper's method.
std::optional<std::string> option_of_lanthier(const Arguments& given) {
  for (const auto& [option, word] :
       {std::pair{"style", "shared"}, {"partition", "mfp"}, {"termination", "double-token"}}) {
    if (lower_case(given.word(option)).starts_with(word) && !names_an_extension(given.word(option)))
      return fmt::format("--{} {}", option, given.word(option));
  }
  return given.first_of({"tile", "tile-levels", "queue", "one-queue", "synchronous", "safeguard",
                         "poll-every", "detect-every", "paper-loop"});
}

void read_algorithm(const Value& value, Methods& m) {
  if (m.given.command == Command::run) {
    if (lower_case(value.text) == "auto")
      m.search.why_lanthier = option_of_lanthier(m.given).value_or("");
    m.search.settings.algorithm_index = static_cast<std::uint32_t>(built_in_or_extension(
        {value.option, algorithm_for(m.given)}, algorithms, m.search.extensions.kernel));
  } else if (lower_case(value.text) != "auto") {
    m.pairs.algorithm = value.one_of<AllPairsMethod>(std::span(all_pairs_method_names).first(3));
  }
}

void read_termination(const Value& value, Methods& m) {
  m.search.settings.termination = static_cast<Termination>(
      built_in_or_extension(value, detector_kinds(), m.search.extensions.detector));
  m.paths.detector = m.search.detector();
}

void read_poll_every(const Value& value, Methods& m) {
  m.search.settings.poll_every = m.paths.poll_every =
      value.whole_number(1, m.given.command == Command::paths ? 1 << 20 : UINT32_MAX);
}

void read_block(const Value& value, Methods& m) {
  m.pairs.task.block = value.whole_number(block_grain, 1024);
  if (m.pairs.task.block % block_grain != 0)
    throw value.expected("a multiple of " + std::to_string(block_grain));
}

std::string usual_partition(const Arguments& given) {
  return given.first_of({"tile", "tile-levels"}) ? "mfp" : "";
}

// A real poll costs more steps than the built-in platforms' does.
std::string usual_poll_every(const Arguments& given) {
  if (given.command == Command::run) return "1";
  return std::to_string(PathsTask().poll_every * (given.has("native") ? 8 : 1));
}

std::string usual_batch(const Arguments& given) {
  return algorithm_for(given) == "wavefront" ? std::to_string(wavefront_batch) : "1";
}

std::string usual_termination(const Arguments& given) {
  return given.command == Command::paths || algorithm_for(given) == "wavefront" ? "four-counter"
                                                                                : "safra";
}

void read_threshold_step(const Value& value, Methods& methods) {
  int exponent = 0;
  if (std::frexp(value.number_within(1.0 / 1024, 1024), &exponent) != 0.5)
    throw value.expected("a power of two, such as 0.25 or 8");
  methods.search.settings.threshold_doublings = static_cast<std::int8_t>(exponent - 1);
}

// clang-format off
const OptionTable<Methods> method_table{OptionGroup::search, on_every_machine, {
  {{.name = "algorithm", .value_name = "NAME|FILE",
    .help = "See parpath algorithms. In run, auto is wavefront, or lanthier with an option that needs it. In all-pairs: "
            "floyd-blocks, floyd-rows or repeated-dijkstra",
    .usual = "auto", .commands = in_run | in_all_pairs},
   read_algorithm},
  {{.name = "style", .value_name = "NAME", .help = "messages, or shared: threads on one node",
    .usual = "messages", .commands = in_run},
   [](const Value& v, Methods& m) { m.search.settings.style = v.one_of<Style>(style_names); }},
  {{.name = "partition", .value_name = "NAME",
    .help = "patches (default of wavefront), sectors, front, stripes, block, mfp, metis, cyclic or random",
    .usual_in = usual_partition, .commands = in_run, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.search.partition = v.one_of<PartitionKind>(partition_names); }},
  {{.name = "tile", .value_name = "N", .help = "mfp cuts a tile of over N vertices",
    .usual = std::to_string(TilingLimits().tile_vertices), .commands = in_run, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.search.mfp.tile_vertices = v.whole_number(1); }},
  {{.name = "tile-levels", .value_name = "N", .help = "mfp cuts at most N levels deep",
    .usual = std::to_string(TilingLimits().levels), .commands = in_run, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.search.mfp.levels = v.whole_number(1, 32); }},
  {{.name = "queue", .value_name = "NAME", .help = "heap, fibonacci, sorted or unsorted", .usual = "heap",
    .commands = in_run},
   [](const Value& v, Methods& m) { m.search.settings.queue = v.one_of<QueueKind>(queue_names); }},
  {{.name = "one-queue", .help = "All threads share a queue (default: one each)", .commands = in_run},
   [](const Value&, Methods& m) { m.search.settings.one_queue = true; }},
  {{.name = "synchronous", .help = "Threads that correct labels work in rounds", .commands = in_run},
   [](const Value&, Methods& m) { m.search.settings.synchronous = true; }},
  {{.name = "safeguard", .value_name = "K", .help = "Keep slf, lll and pape polynomial; try 4", .commands = in_run},
   [](const Value& v, Methods& m) { m.search.settings.safeguard = v.whole_number(2); }},
  {{.name = "schedule", .value_name = "NAME", .help = "hybrid, bfs, slack, random, central or steal",
    .usual = "hybrid", .commands = in_paths, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.paths.schedule = v.one_of<PathSchedule>(path_schedule_names); }},
  {{.name = "levels", .value_name = "N", .help = "Split the paths N arcs deep (default: chosen)",
    .commands = in_paths, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.paths.levels = v.whole_number(0); }},
  {{.name = "threshold", .value_name = "T", .help = "Split only where T of the slack is left, 0 to 1 (default: chosen)",
    .commands = in_paths, .traits = Option::of_many_ranks},
   [](const Value& v, Methods& m) { m.paths.threshold = v.number_within(0, 1); }},
  {{.name = "broadcast", .value_name = "NAME", .help = "Of floyd-rows: tree, flat or pipelined", .usual = "tree",
    .commands = in_all_pairs},
   [](const Value& v, Methods& m) { m.pairs.task.broadcast = v.one_of<Broadcast>(broadcast_names); }},
  {{.name = "scatter", .value_name = "NAME", .help = "Its input goes out as edges or rows", .usual = "edges",
    .commands = in_all_pairs},
   [](const Value& v, Methods& m) { m.pairs.task.scatter = v.one_of<Scatter>(scatter_names); }},
  {{.name = "idle-master", .help = "Its rank 0 holds no rows", .commands = in_all_pairs,
    .traits = Option::of_many_ranks},
   [](const Value&, Methods& m) { m.pairs.task.idle_master = true; }},
  {{.name = "triangular", .help = "It keeps half of an undirected graph's matrix", .commands = in_all_pairs},
   [](const Value&, Methods& m) { m.pairs.task.triangular = true; }},
  {{.name = "block", .value_name = "N", .help = "Of floyd-blocks: a multiple of 16 (default: chosen)",
    .commands = in_all_pairs},
   read_block},
  {{.name = "timing-only", .help = "Charge Floyd's work without doing it", .commands = in_all_pairs},
   [](const Value&, Methods& m) { m.pairs.task.timing_only = true; }},
  {{.name = "poll-every", .value_name = "N",
    .help = "Look for messages every N nodes (default 1), or in paths every N steps (default 1024; native 8192)",
    .usual_in = usual_poll_every, .commands = in_run | in_paths},
   read_poll_every},
  {{.name = "batch", .value_name = "N", .help = "Send what changed every N nodes (default 1; wavefront as often as pays, and at least every 16384)",
    .usual_in = usual_batch, .commands = in_run},
   [](const Value& v, Methods& m) { m.search.settings.batch = v.whole_number(1); }},
  {{.name = "termination", .value_name = "NAME|FILE",
    .help = "safra (default), four-counter (of wavefront and paths), dijkstra-scholten, double-token, "
            "double-token-literal or an extension",
    .usual_in = usual_termination, .commands = in_run | in_paths},
   read_termination},
  {{.name = "detect-every", .value_name = "N",
    .help = "Also serve the detector every N nodes; 0 is only when out of work", .usual = "0", .commands = in_run},
   [](const Value& v, Methods& m) { m.search.settings.detect_every = v.whole_number(0); }},
  {{.name = "paper-loop", .help = "As in Lanthier's paper: read one message for each node, and poll on one rank too",
    .commands = in_run},
   [](const Value&, Methods& m) { m.search.settings.has_paper_loop = true; }},
  {{.name = "threshold-step", .value_name = "F", .help = "A power of two, as a factor on the step by which a threshold rises",
    .commands = in_run},
   read_threshold_step},
}};
// clang-format on

}  // namespace

void list_method_options(OptionList& list) {
  method_table.add_to(list);
}

std::string algorithm_for(const Arguments& given) {
  std::string named = given.value("algorithm").text;
  if (names_an_extension(named)) return named;
  if (lower_case(named) != "auto") return lower_case(named);
  return option_of_lanthier(given) ? "lanthier" : "wavefront";
}

MethodOptions method_in(const Arguments& given) {
  Methods methods{given};

  method_table.read(given, methods);
  Extensions::load(methods.search.extensions);  // It refuses a file that is no extension.
  if (given.command == Command::run) return checked(given, methods.search);
  if (given.command == Command::paths) return checked(given, methods.paths);
  return checked(given, methods.pairs);
}

}  // namespace parpath
