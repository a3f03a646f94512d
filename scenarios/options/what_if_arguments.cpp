#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"

namespace parpath {
namespace {

constexpr double greatest_factor = 1e6;

/// "2" or "2x".
double factor(std::string_view option, const std::string& text) {
  if (text.empty()) return 1;
  const auto value = parse_number<double>(
      std::string_view(text).substr(0, text.size() - (text.ends_with('x') ? 1 : 0)));
  if (!value || std::isnan(*value) || *value < 1 / greatest_factor || *value > greatest_factor)
    throw bad_input("{} {}: expected a factor such as 0.5x or 4x, from {:g} to {:g}", option, text,
                    1 / greatest_factor, greatest_factor);
  return *value;
}

// A bare number could be meant in any unit, or as a factor.
Change time_change(std::string_view option, const std::string& text) {
  if (text.empty() || text.ends_with('x')) return {factor(option, text), true};
  const auto seconds = parse_seconds(text);
  if (!seconds || *seconds > 10 || (*seconds > 0 && !text.ends_with('s')))
    throw bad_input(
        "{} {}: expected a time with its unit, such as 50us, up to 10s; or a factor such as 0.5x",
        option, text);
  return {*seconds, false};
}

Change rate_change(const std::string& text) {
  if (text.empty() || text.ends_with('x')) return {factor("--bandwidth", text), true};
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
  throw bad_input(
      "--bandwidth {}: expected a rate such as 100MB/s or 10Gbit/s, or a factor such as 2x", text);
}

void set_slow_rank(const std::string& text, Rank rank_count, Alterations& alterations) {
  const auto halves = split(text, ':');
  const auto rank = parse_number<Rank>(halves[0]);
  if (halves.size() != 2 || !rank || *rank < 0 || *rank >= rank_count)
    throw bad_input("--slow-rank {}: expected RANK:FACTOR, such as 0:3x, with a rank below {}",
                    text, rank_count);
  alterations.slow_rank = *rank;
  alterations.slow_factor = factor("--slow-rank", std::string(halves[1]));
}

}  // namespace

Alterations alterations_in(const RunArguments& given, Rank rank_count) {
  for (const RunOption& option : run_options()) {
    if (given.native && option.group == std::string_view(what_if_group) &&
        option.is_given_in(given))
      throw bad_input("--{} changes a simulated machine, so it takes no --native", option.name);
  }
  constexpr std::uint32_t slow_update_bytes = 2048;
  const bool is_slow = choice("--communication", given.communication,
                              std::array<std::string_view, 2>{"fast", "slow"}) == 1;
  Alterations alterations{
      time_change("--latency", given.latency),
      rate_change(given.bandwidth),
      time_change("--overhead", given.overhead),
      time_change("--poll-cost", given.poll_cost),
      is_slow,
      whole_number("--message-bytes", given.message_bytes, is_slow ? slow_update_bytes : 0, 0,
                   max_message_bytes),
      factor("--cpu-speed", given.cpu_speed),
      factor("--work-scale", given.work_scale),
      given.noise.empty() ? 0 : number_within("--noise", given.noise, 0, 10),
      static_cast<Rank>(whole_number("--cores-per-node", given.cores_per_node, 0, 1, 65536))};
  if (!given.slow_rank.empty()) set_slow_rank(given.slow_rank, rank_count, alterations);
  return alterations;
}

}  // namespace parpath
