#include "scenarios/launch/replay/settings_json.hpp"

#include <bit>

#include "algorithms/runtime/message.hpp"
#include "platforms/properties.hpp"

namespace parpath {
namespace {

/// One object within "settings".
class Section {
 public:
  Section(const Json& settings, std::string name) : name_(std::move(name)) {
    if (!settings.contains(name_) || !settings[name_].is_object())
      throw std::out_of_range(fmt::format("settings.{} is missing", name_));
    json_ = settings[name_];
  }

  bool has(const std::string& key) const { return json_.contains(key); }

  Json take(const std::string& key) {
    if (!has(key)) throw fault(key, "is missing");
    Json value = json_[key];
    json_.erase(key);
    return value;
  }

  template <class Number>
  Number number(const std::string& key, const Json& value, double least, double most) const {
    constexpr bool is_whole = std::is_integral_v<Number>;
    if (!(is_whole ? value.is_number_integer() : value.is_number()) ||
        value.get<double>() < least || value.get<double>() > most) {
      throw fault(key, fmt::format("is {}, and must be a {}number from {:g} to {:g}", value.dump(),
                                   is_whole ? "whole " : "", least, most));
    }
    return value.get<Number>();
  }

  template <class Number>
  void read(std::string_view name, Number& into, double least, double most = 1e9) {
    const std::string key(name);
    const Json value = take(key);
    if constexpr (std::is_same_v<Number, bool>) {
      if (!value.is_boolean()) throw fault(key, "must be true or false");
      into = value.get<bool>();
    } else {
      into = number<Number>(key, value, least, most);
    }
  }

  template <class Choice>
  void read_choice(const std::string& key, Choice& into, std::span<const std::string_view> names) {
    const Json value = take(key);
    const auto found = std::ranges::find(names, value.is_string() ? value.get<std::string>() : "");
    if (found == names.end())
      throw fault(
          key, fmt::format("is {}, and must be one of {}", value.dump(), fmt::join(names, ", ")));
    into = static_cast<Choice>(found - names.begin());
  }

  void require_all_read() const {
    if (!json_.empty()) throw fault(json_.begin().key(), "is unknown to this parpath");
  }

  std::out_of_range fault(const std::string& key, std::string_view cause) const {
    return std::out_of_range(fmt::format("settings.{}.{} {}", name_, key, cause));
  }

 private:
  std::string name_;
  Json json_;
};

void for_each_price(auto& prices, const auto& visit) {
  for (std::size_t i = 0; i < work_names.size(); ++i) visit(work_names[i], prices.work[i]);
  for (std::size_t i = 0; i < service_names.size(); ++i)
    visit(service_names[i], prices.services[i]);
}

/// Built into the kernels and into SMPI. They are stated so that a change to one is noticed.
constexpr std::array<std::pair<const char*, std::size_t>, 2> fixed_sizes{
    {{"message_bytes", max_message_bytes}, {"envelope_bytes", property::envelope_bytes}}};

MachineModel model_from(const Json& settings) {
  MachineModel model;
  Section prices(settings, "default_prices");
  for_each_price(model.prices, [&](std::string_view name, double& price) {
    prices.read(name, price, name == "path_step" ? 1e-9 : 0);  // Others are scaled by that one.
  });
  prices.require_all_read();
  Section machine(settings, "machine");
  machine.read_choice("contention", model.contention, contention_names);
  machine.read_choice("crowding", model.crowding, crowding_names);
  machine.read_choice("tie_break", model.tie_break, tie_break_names);
  machine.read("piece_bytes", model.piece_bytes, 1024);
  machine.read("crowding_slice_ns", model.crowding_slice_ns, 1);
  machine.read("flow_windows", model.has_flow_windows, 0);
  machine.read("file_bytes_per_s", model.file_bytes_per_s, 1e3, 1e15);
  machine.require_all_read();
  return model;
}

PricedSizes sizes_from(const Json& settings, Rank rank_count) {
  constexpr double most_bytes = 1e15;
  PricedSizes sizes;
  Section given(settings, "sizes");
  for (const auto& [name, bytes] : fixed_sizes) {
    if (given.take(name) != bytes) throw given.fault(name, fmt::format("must be {}", bytes));
  }
  // A migration gives these two where it cannot know the sizes themselves.
  if (given.has("added_bytes")) given.read("added_bytes", sizes.added_bytes, -1024);
  if (given.has("label_bytes")) given.read("label_bytes", sizes.label_bytes, 0);
  if (given.has("working_set_bytes"))
    given.read("working_set_bytes", sizes.working_set_bytes, 1, most_bytes);
  if (given.has("problem_bytes")) {
    const Json list = given.take("problem_bytes");
    if (!list.is_array() || std::ssize(list) != rank_count)
      throw given.fault("problem_bytes", "must be a list with a number for each rank");
    for (const Json& bytes : list)
      sizes.problem_bytes.push_back(
          given.number<std::uint64_t>("problem_bytes", bytes, 0, most_bytes));
  }
  given.require_all_read();
  return sizes;
}

Tuning tuning_from(const Json& settings) {
  constexpr double most = 1 << 24;
  Tuning tuning;
  Section given(settings, "tuning");
  Tuning::for_each(tuning, [&](std::string_view name, auto& value, double least) {
    given.read(name, value, least, most);
  });
  given.require_all_read();
  for (const auto& [name, count] : {std::pair{"least_buckets", tuning.least_buckets},
                                    std::pair{"tiny_part_buckets", tuning.tiny_part_buckets}}) {
    if (!std::has_single_bit(count) || count > 1024)
      throw given.fault(name, "must be a power of two up to 1024");
  }
  return tuning;
}

}  // namespace

RunSettings RunSettings::from_json(const Json& json, Rank rank_count) {
  return {model_from(json), sizes_from(json, rank_count), tuning_from(json)};
}

Json RunSettings::to_json() const {
  Json json;
  for_each_price(model.prices, [&](std::string_view name, double price) {
    json["default_prices"][std::string(name)] = price;
  });
  json["machine"] = {{"contention", contention_names[static_cast<std::size_t>(model.contention)]},
                     {"crowding", crowding_names[static_cast<std::size_t>(model.crowding)]},
                     {"tie_break", tie_break_names[static_cast<std::size_t>(model.tie_break)]},
                     {"piece_bytes", model.piece_bytes},
                     {"crowding_slice_ns", model.crowding_slice_ns},
                     {"flow_windows", model.has_flow_windows},
                     {"file_bytes_per_s", model.file_bytes_per_s}};
  for (const auto& [name, bytes] : fixed_sizes) json["sizes"][name] = bytes;
  if (sizes.working_set_bytes > 0) json["sizes"]["working_set_bytes"] = sizes.working_set_bytes;
  if (!sizes.problem_bytes.empty()) json["sizes"]["problem_bytes"] = sizes.problem_bytes;
  Tuning::for_each(tuning,
                   [&](const char* name, auto value, double) { json["tuning"][name] = value; });
  return json;
}

}  // namespace parpath
