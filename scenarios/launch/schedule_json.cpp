#include "scenarios/launch/schedule_json.hpp"

#include <algorithm>

namespace parpath {
namespace {

struct Writer {
  Json operator()(const Delay& delay) const {
    const MessageName& name = delay.message;
    return {{"kind", "delay"},          {"from", name.from},     {"to", name.to},
            {"tag", name_of(name.tag)}, {"number", name.number}, {"by_ns", delay.by.count()}};
  }
  Json operator()(Unbuffered /*all*/) const { return {{"kind", "unbuffered"}}; }

  Json operator()(Variation variation) const {
    return {{"kind", "variation"}, {"seed", variation.seed}};
  }

  Json operator()(const Stall& stall) const {
    return {{"kind", "stall"},
            {"from", stall.from},
            {"to", stall.to},
            {"start_ns", stall.start.count()},
            {"end_ns", stall.end.count()}};
  }
  Json operator()(const SlowRank& slow) const {
    return {{"kind", "slow-rank"}, {"rank", slow.rank}, {"factor", slow.factor}};
  }
  Json operator()(const Jitter& jitter) const {
    return {{"kind", "jitter"},
            {"seed", jitter.seed},
            {"most_ns", jitter.most.count()},
            {"halvings", jitter.halvings}};
  }
};

template <class Number>
Number within(const Json& entry, const char* key, Number least, Number most) {
  const auto value = entry.at(key).get<double>();
  if (value < static_cast<double>(least) || value > static_cast<double>(most)) {
    throw std::out_of_range(fmt::format("{} is {} in {}, and must be from {} to {}", key, value,
                                        entry.dump(), least, most));
  }
  return entry.at(key).get<Number>();
}

Disturbance read_disturbance(const Json& entry, Rank rank_count) {
  const auto rank = [&](const char* key) { return within<Rank>(entry, key, 0, rank_count - 1); };
  const auto time = [&](const char* key) {
    return Time(within<Time::rep>(entry, key, 0, longest_time.count()));
  };
  const auto kind = entry.at("kind").get<std::string>();
  if (kind == "unbuffered") return Unbuffered{};
  if (kind == "variation") return Variation{entry.at("seed").get<std::uint64_t>()};
  if (kind == "stall") return Stall{rank("from"), rank("to"), time("start_ns"), time("end_ns")};
  if (kind == "slow-rank") return SlowRank{rank("rank"), within(entry, "factor", 1.0, 1000.0)};
  if (kind == "jitter")
    return Jitter{entry.at("seed").get<std::uint64_t>(), time("most_ns"),
                  within<std::uint32_t>(entry, "halvings", 0, 63)};

  const auto* tag =
      std::ranges::find(tag_names, kind == "delay" ? entry.at("tag").get<std::string>() : "");
  if (tag == tag_names.end()) throw std::out_of_range("unknown kind or tag in " + entry.dump());
  return Delay{{rank("from"), rank("to"), static_cast<Tag>(tag - tag_names.begin()),
                within<std::uint32_t>(entry, "number", 1, UINT32_MAX)},
               time("by_ns")};
}

}  // namespace

Json schedule_to_json(const Schedule& schedule) {
  Json json = Json::array();
  for (const Disturbance& disturbance : schedule) json.push_back(std::visit(Writer{}, disturbance));
  return json;
}

Schedule schedule_from_json(const Json& json, Rank rank_count) {
  Schedule schedule;
  for (const Json& entry : json) schedule.push_back(read_disturbance(entry, rank_count));
  return schedule;
}

}  // namespace parpath
