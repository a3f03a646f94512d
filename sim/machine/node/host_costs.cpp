#include "sim/machine/node/host_costs.hpp"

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

/// Prices that a platform may have been calibrated without.
bool is_recent(Work kind) {
  return kind >= Work::cleared_byte;
}

void set_prices(HostCosts& costs, const s4u::Host& host, double working_set_bytes,
                const Alterations& alterations) {
  const DefaultPrices& usual = alterations.model.prices;
  const double slowdown = costs.slowdown(costs.assumed);
  const double crowding = costs.work_crowding(costs.assumed);
  const auto seconds_for = [&](std::string_view thing, double usual_operations) {
    const std::string name = property::work_price(thing);
    const char* text = inherited_property(host, name);
    const auto curve = PriceCurve::parse(text == nullptr ? "" : text);
    const double operations = curve ? curve->at(working_set_bytes) : usual_operations;
    if (operations > host.get_speed())
      throw bad_input("{} takes over a second on host {}", name, host.get_name());
    return operations / host.get_speed() * slowdown / alterations.cpu_speed;
  };
  // A platform that was calibrated without some price has its own idea of an operation.
  const double unit = seconds_for("path_step", usual[Work::path_step]) / usual[Work::path_step] /
                      seconds_for("", 1);

  for (std::size_t kind = 0; kind < costs.work.size(); ++kind) {
    const double scale = work_names[kind].ends_with("_arc") ? alterations.work_scale : 1;
    const double operations = usual.work[kind] * (is_recent(static_cast<Work>(kind)) ? unit : 1);
    costs.work[kind] =
        std::llround(1e12 * scale * crowding * seconds_for(work_names[kind], operations));
  }
  const auto time_for = [&](Service service) {
    return time_from_seconds(seconds_for(name_of(service), usual[service]));
  };
  const auto picoseconds_for = [&](Service service) {
    return 1e12 * crowding * alterations.work_scale *
           seconds_for(name_of(service), usual[service] * unit);
  };
  const double poll_s = alterations.polls_cost_a_send ? costs.send.overhead_s(0)
                                                      : in_seconds(time_for(Service::poll));
  costs.poll = time_from_seconds(alterations.poll_s.applied_to(poll_s));
  costs.lock = time_for(Service::lock);
  costs.barrier = time_for(Service::barrier);
  costs.line_move = time_for(Service::line_move);
  costs.block_ps = picoseconds_for(Service::block);
  costs.misprediction_ps = picoseconds_for(Service::misprediction);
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

HostCosts HostCosts::of(const s4u::Host& host, Crowd assumed, double working_set_bytes,
                        const Alterations& alterations) {
  if (!(host.get_speed() >= 1e3)) {
    throw bad_input("host {} has a speed of {:g} operations a second; the least is 1000",
                    host.get_name(), host.get_speed());
  }
  const SizeTable free = parse_table("", "0:0");
  HostCosts costs{
      .assumed = assumed,
      .cores = host.get_core_count(),
      .crowding = number_for(host, property::crowding, 1),
      .crowding_slice_ps = std::uint64_t{1000} * alterations.model.crowding_slice_ns,
      .same_host_crowding = number_for(host, property::same_host_crowding, 1),
      .memory_bytes_per_s =
          number_for(host, property::memory_bandwidth, std::numeric_limits<double>::infinity()),
      .file_bytes_per_s =
          number_for(host, property::file_bandwidth, alterations.model.file_bytes_per_s),
      .noise = alterations.noise,
      .send = table_for(host, "smpi/ois")
                  .value_or(table_for(host, "smpi/os").value_or(free))
                  .changed(alterations.overhead_s),
      .receive = table_for(host, "smpi/or").value_or(free).changed(alterations.overhead_s),
      .same_host = table_for(host, property::same_host_overhead),
      .same_host_receive = table_for(host, property::same_host_receive),
      .card_gap = table_for(host, property::card_gap),
      .eager_limit = static_cast<std::size_t>(
          number_for(host, property::eager_limit, property::usual_eager_limit))};
  set_prices(costs, host, working_set_bytes, alterations);
  return costs;
}

Time HostCosts::overhead(End end, bool on_same_host, std::size_t bytes, Crowd crowd) const {
  const SizeTable* table = end == End::sending ? &send : &receive;
  if (on_same_host && same_host) table = &*same_host;
  if (on_same_host && same_host_receive && end == End::receiving) table = &*same_host_receive;
  const double factor =
      on_same_host ? 1 + (same_host_crowding - 1) * beyond_a_pair(crowd) / std::max(1, cores - 2)
                   : 1;
  return time_from_seconds(
      (table->overhead_s(bytes) * factor + memory_s_per_byte(crowd) * static_cast<double>(bytes)) *
      slowdown(crowd));
}

}  // namespace parpath
