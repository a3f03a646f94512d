#include "sim/machine/host_costs.hpp"

#include <limits>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <xbt/config.hpp>

#include "algorithms/support/errors.hpp"
#include "platforms/price_curve.hpp"
#include "platforms/properties.hpp"
#include "platforms/text/numbers.hpp"

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

SizeTable parse_table(const std::string& name, const std::string& text) {
  const auto table = SizeTable::parse(text);
  if (!table) throw bad_input("{} is \"{}\", which is not a table by size", name, text);
  return *table;
}

std::optional<SizeTable> table_for(const s4u::Host& host, const char* name) {
  if (const char* text = inherited_property(host, name)) return parse_table(name, text);
  const bool is_setting = std::string_view(name).starts_with("smpi/");
  if (is_setting && !simgrid::config::is_default(name)) return table_setting(name);
  return std::nullopt;
}

double number_for(const s4u::Host& host, const char* name, double usual) {
  const char* text = inherited_property(host, name);
  return text == nullptr ? usual : parse_number<double>(text).value_or(usual);
}

/// It rises evenly from 1 with one core busy to the host's own factor with all.
double crowding_on(const s4u::Host& host, int ranks_on_host) {
  const char* text = inherited_property(host, property::crowding);
  const int cores = host.get_core_count();
  if (text == nullptr || cores == 1) return 1;
  return 1 + (parse_number<double>(text).value_or(1) - 1) * (std::min(ranks_on_host, cores) - 1) /
                 (cores - 1);
}

}  // namespace

const char* inherited_property(const s4u::Host& host, const std::string& name) {
  const char* value = host.get_property(name);
  // Asking the root for its parent crashes SimGrid.
  const s4u::NetZone* root = s4u::Engine::get_instance()->get_netzone_root();
  for (const auto* zone = host.get_englobing_zone(); value == nullptr; zone = zone->get_parent()) {
    value = zone->get_property(name);
    if (zone == root) break;
  }
  return value;
}

SizeTable table_setting(const char* name) {
  return parse_table(name, simgrid::config::get_value<std::string>(name));
}

HostCosts HostCosts::of(const s4u::Host& host, int ranks_on_host, double working_set_bytes,
                        const Alterations& alterations) {
  if (!(host.get_speed() >= 1e3)) {
    throw bad_input("host {} has a speed of {:g} operations a second; the least is 1000",
                    host.get_name(), host.get_speed());
  }
  const double slowdown = std::max(1.0, 1.0 * ranks_on_host / host.get_core_count());
  const auto seconds_for = [&](const std::string& name, double usual) {
    const char* text = inherited_property(host, name);
    const auto curve = PriceCurve::parse(text == nullptr ? "" : text);
    const double operations = curve ? curve->at(working_set_bytes) : usual;
    if (operations > host.get_speed())
      throw bad_input("{} takes over a second on host {}", name, host.get_name());
    return operations / host.get_speed() * slowdown / alterations.cpu_speed;
  };

  const double crowding = crowding_on(host, ranks_on_host);
  WorkPrices work{};
  for (std::size_t kind = 0; kind < work.size(); ++kind) {
    const double scale = work_names[kind].ends_with("_arc") ? alterations.work_scale : 1;
    work[kind] = std::llround(
        1e12 * scale * crowding *
        seconds_for(property::work_price(work_names[kind]), property::default_work_prices[kind]));
  }
  const auto time_for = [&](const property::Service& service) {
    return time_from_seconds(
        seconds_for(property::work_price(service.name), service.default_price));
  };
  // A platform that was calibrated without these has its own idea of an operation.
  const auto steps = static_cast<std::size_t>(Work::path_step);
  const double usual_step = property::default_work_prices[steps];
  const double unit = seconds_for(property::work_price(work_names[steps]), usual_step) /
                      usual_step / seconds_for("", 1);
  const auto picoseconds_for = [&](const property::Service& service) {
    return 1e12 * crowding * alterations.work_scale *
           seconds_for(property::work_price(service.name), service.default_price * unit);
  };
  const SizeTable free = parse_table("", "0:0");
  const SizeTable send = table_for(host, "smpi/ois")
                             .value_or(table_for(host, "smpi/os").value_or(free))
                             .changed(alterations.overhead_s);
  const double poll_s =
      alterations.polls_cost_a_send ? send.overhead_s(0) : in_seconds(time_for(property::poll));
  // The tables are those of a benchmark, in which two ranks have the host to themselves.
  const int others = std::max(0, std::min(ranks_on_host, host.get_core_count()) - 2);
  return {work,
          time_from_seconds(alterations.poll_s.applied_to(poll_s)),
          time_for(property::lock),
          time_for(property::barrier),
          time_for(property::line_move),
          picoseconds_for(property::block),
          picoseconds_for(property::misprediction),
          slowdown,
          alterations.noise,
          send,
          table_for(host, "smpi/or").value_or(free).changed(alterations.overhead_s),
          table_for(host, property::same_host_overhead),
          table_for(host, property::same_host_receive),
          1 + (number_for(host, property::same_host_crowding, 1) - 1) * others /
                  std::max(1, host.get_core_count() - 2),
          others /
              number_for(host, property::memory_bandwidth, std::numeric_limits<double>::infinity()),
          table_for(host, property::card_gap),
          static_cast<std::size_t>(
              number_for(host, property::eager_limit, property::usual_eager_limit))};
}

}  // namespace parpath
