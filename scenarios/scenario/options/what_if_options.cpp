// A new what-if is a row here, a field in platforms/alterations.hpp, and its effect in
// sim/machine/.
#include <fmt/format.h>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

struct WhatIf : Alterations {
  Rank rank_count = 0;
};

/// "2" or "2x".
double factor(const Value& value) {
  constexpr double greatest = 1e6;
  std::string_view text = value.text;
  if (text.ends_with('x')) text.remove_suffix(1);
  const auto number = parse_number<double>(text);
  if (!number || std::isnan(*number) || *number < 1 / greatest || *number > greatest)
    throw value.expected(
        fmt::format("a factor such as 0.5x or 4x, from {:g} to {:g}", 1 / greatest, greatest));
  return *number;
}

// A bare number could be meant in any unit, or as a factor.
Change time_change(const Value& value) {
  if (value.text.ends_with('x')) return {factor(value), true};
  const auto seconds = parse_seconds(value.text);
  if (!seconds || *seconds > 10 || (*seconds > 0 && !value.text.ends_with('s')))
    throw value.expected("a time with its unit, such as 50us, up to 10s; or a factor such as 0.5x");
  return {*seconds, false};
}

Change rate_change(const Value& value) {
  const std::string_view text = value.text;
  if (text.ends_with('x')) return {factor(value), true};
  constexpr std::array<std::pair<std::string_view, double>, 8> units{{{"GB/s", 1e9},
                                                                      {"MB/s", 1e6},
                                                                      {"GBps", 1e9},
                                                                      {"MBps", 1e6},
                                                                      {"Gbit/s", 1e9 / 8},
                                                                      {"Mbit/s", 1e6 / 8},
                                                                      {"Gbps", 1e9 / 8},
                                                                      {"Mbps", 1e6 / 8}}};
  for (const auto& [unit, bytes_per_s] : units) {
    const auto number = text.ends_with(unit)
                            ? parse_number<double>(trim(text.substr(0, text.size() - unit.size())))
                            : std::nullopt;
    if (number && *number > 0 && std::isfinite(*number)) return {*number * bytes_per_s, false};
  }
  throw value.expected("a rate such as 100MB/s or 10Gbit/s, or a factor such as 2x");
}

void read_slow_rank(const Value& value, WhatIf& what_if) {
  const auto halves = split(value.text, ':');
  const auto rank = parse_number<Rank>(halves[0]);
  if (halves.size() != 2 || !rank || *rank < 0 || *rank >= what_if.rank_count)
    throw value.expected(
        fmt::format("RANK:FACTOR, such as 0:3x, with a rank below {}", what_if.rank_count));
  what_if.slow_rank = *rank;
  if (!halves[1].empty()) what_if.slow_factor = factor({value.option, std::string(halves[1])});
}

void read_message_time(const Value& value, WhatIf& what_if) {
  const auto seconds = value.text.ends_with('s') ? parse_seconds(value.text) : std::nullopt;
  if (!seconds || *seconds < 1e-8 || *seconds > 10)
    throw value.expected("a time with its unit, such as 1.5us, from 10ns to 10s");
  what_if.message_time_s = *seconds;
}

bool is_slow(const Value& communication) {
  return communication.place_among(std::array<std::string_view, 2>{"fast", "slow"}) == 1;
}

// clang-format off
const OptionTable<WhatIf> what_if_table{OptionGroup::what_if, on_any_simulator, {
  {{.name = "latency", .value_name = "TIME|Nx", .help = "Of the network, one way: 10us, or a factor: 0.5x",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.latency_s = time_change(v); }},
  {{.name = "bandwidth", .value_name = "RATE|Nx", .help = "Of the network: 1GB/s, 10Gbit/s or 2x",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.bytes_per_s = rate_change(v); }},
  {{.name = "overhead", .value_name = "TIME|Nx", .help = "Processor time at each end of a message",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.overhead_s = time_change(v); }},
  {{.name = "poll-cost", .value_name = "TIME|Nx", .help = "Of one look for a message",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.poll_s = time_change(v); }},
  {{.name = "message-bytes", .value_name = "N", .help = "Pad each message of updates, or of a program, to N bytes",
    .usual_in = [](const Arguments& given) { return std::string(is_slow(given.value("communication")) ? "2048" : ""); },
    .commands = in_run | in_exec, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.least_update_bytes = v.whole_number(0, max_message_bytes); }},
  {{.name = "communication", .value_name = "NAME",
    .help = "fast, or Lanthier's slow: messages of a fixed size, and a poll that costs as much as a send",
    .usual = "fast", .commands = in_run | in_exec, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.polls_cost_a_send = is_slow(v); }},
  {{.name = "cpu-speed", .value_name = "Nx", .help = "A factor on the processors' speed",
    .commands = in_every_command},
   [](const Value& v, WhatIf& w) { w.cpu_speed = factor(v); }},
  {{.name = "work-scale", .value_name = "Nx", .help = "A slower cost function: a factor on each arc's work",
    .commands = in_every_command},
   [](const Value& v, WhatIf& w) { w.work_scale = factor(v); }},
  {{.name = "cores-per-node", .value_name = "N", .help = "In every node; with --network the default is 32",
    .commands = in_every_command},
   [](const Value& v, WhatIf& w) { w.cores_per_node = static_cast<Rank>(v.whole_number(1, 65536)); }},
  {{.name = "slow-rank", .value_name = "RANK:Nx", .help = "One rank works N times slower",
    .commands = in_every_command, .traits = Option::of_many_ranks},
   read_slow_rank},
  {{.name = "noise", .value_name = "SHARE", .help = "Random detours add this much to the work: 0.05",
    .commands = in_every_command},
   [](const Value& v, WhatIf& w) { w.noise = v.number_within(0, 10); }},
  {{.name = "message-time", .value_name = "TIME", .help = "Of a small message between nodes, as osu_latency prints it",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   read_message_time},
  {{.name = "network-model", .value_name = "NAME", .help = "How messages share links: flows, or the quicker queues",
    .commands = in_every_command, .traits = Option::of_many_ranks | Option::of_messages},
   [](const Value& v, WhatIf& w) { w.network_model = v.one_of<NetworkModel>(network_model_names); }},
}};
// clang-format on

}  // namespace

void list_what_if_options(OptionList& list) {
  what_if_table.add_to(list);
}

void read_what_if(const Arguments& given, MachineOptions& machine) {
  WhatIf what_if{machine.alterations, machine.grid.count()};
  what_if_table.read(given, what_if);
  machine.alterations = what_if;

  std::vector<std::string> typed;
  for (const Option* option : given.options()) {
    if (option->is(Option::of_messages)) machine.what_if_of_messages = option->spelling();
    if (option->group == OptionGroup::what_if)
      typed.push_back(option->spelling() + " " + given.word(*option));
  }
  machine.what_if = fmt::to_string(fmt::join(typed, " "));
}

}  // namespace parpath
