#include "platforms/properties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "platforms/price_curve.hpp"
#include "platforms/size_table.hpp"
#include "platforms/text/numbers.hpp"

namespace parpath::property {
namespace {

constexpr std::string_view format_version = "1";

std::vector<std::string_view> priced_things() {
  std::vector<std::string_view> names(work_names.begin(), work_names.end());
  names.insert(names.end(), service_names.begin(), service_names.end());
  return names;
}

bool is_price(std::string_view name) {
  return std::ranges::any_of(priced_things(),
                             [&](auto thing) { return name == work_price(thing); });
}

bool is_size_table(std::string_view name) {
  return name == same_host_overhead || name == same_host_receive || name == card_gap ||
         name == "smpi/os" || name == "smpi/ois" || name == "smpi/or" ||
         name == "smpi/lat-factor" || name == "smpi/bw-factor";
}

bool is_number_between(std::string_view value, double least, double most) {
  const auto number = parse_number<double>(value);
  return number && *number >= least && *number <= most;
}

/// What the value should have been, or nothing if it is good.
std::string_view unmet_need(std::string_view name, std::string_view value) {
  if (name == format && value != format_version) return "1, the format that this parpath reads";
  if (name == grows && value != "yes" && value != "no") return "yes or no";
  if (is_size_table(name) && !SizeTable::parse(value)) {
    return "rows of SIZE:FIXED[:PER_BYTE] joined by ';', none negative";
  }
  if (name == "smpi/bw-factor" && SizeTable::parse(value).value().least_factor() == 0)
    return "above 0";
  if (is_price(name) && !PriceCurve::parse(value))
    return "a number of operations from 0 to 1e9, or rows of BYTES:OPERATIONS in rising order";
  if (name == transport && value != "shm" && value != "tcp") return "shm or tcp";
  if (name == network_model && value != "flows" && value != "queues") return "flows or queues";
  if (name == eager_limit &&
      parse_number<std::size_t>(value).value_or(SIZE_MAX) > usual_eager_limit)
    return "a number of bytes up to 65536";
  if (name == memory_bandwidth && !is_number_between(value, 1e6, 1e15))
    return "bytes a second, from 1e6 to 1e15";
  if (name == file_bandwidth && !is_number_between(value, 1e3, 1e15))
    return "bytes a second, from 1e3 to 1e15";
  if ((name == crowding || name == same_host_crowding) && !is_number_between(value, 1, 1000))
    return "a factor from 1 to 1000";
  return {};
}

}  // namespace

std::optional<std::string> fault_in(std::string_view name, std::string_view value) {
  if (const auto need = unmet_need(name, value); !need.empty()) {
    return fmt::format("{} is \"{}\", but must be {}", name, value, need);
  }
  const bool known = name == format || name == description || name == grows || name == transport ||
                     name == same_host_crowding || name == memory_bandwidth ||
                     name == file_bandwidth || name == eager_limit || name == network_model ||
                     name == crowding || is_price(name) || is_size_table(name);
  if (known || !name.starts_with("parpath/")) return std::nullopt;
  return fmt::format("unknown property {}; the prices are {}", name,
                     work_price(fmt::format("{{{}}}", fmt::join(priced_things(), ","))));
}

}  // namespace parpath::property
