#include "scenarios/calibrate/calibration.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include <cmath>

#include "platforms/curve.hpp"
#include "platforms/properties.hpp"
#include "scenarios/launch/native_run.hpp"

namespace parpath {
namespace {

// Of three launches, the one with the middle time: where the ranks land changes it.
MessageModel time_messages(const Launch& launch, const Installation& installation, bool quick) {
  const ScratchFolder scratch;
  const JobFolder folder(scratch.path());
  require_room_for_mpirun(scratch.path());
  std::vector<MessageModel> models(quick ? 1 : 3);
  for (MessageModel& model : models) {
    require_success(run_process(
        mpirun_command(launch, 2, {installation.mpi_worker(), folder.root(), "--probe"})));
    model = MessageModel::of(Unpacker(MappedFile(folder.report_of(0)).bytes()).get<MessageTimes>());
  }
  std::ranges::sort(models, {}, &MessageModel::empty_one_way_s);
  return models[models.size() / 2];
}

std::string table_by_size(const MessageTimes::BySize& seconds) {
  Curve curve;
  for (std::size_t i = 0; i < seconds.size(); ++i)
    curve.points.push_back({static_cast<double>(MessageTimes::sizes[i]), seconds[i]});
  return curve.as_table();
}

std::string property_line(int indent, std::string_view name, std::string_view value) {
  return fmt::format("{:{}}<prop id=\"{}\" value=\"{}\"/>\n", "", indent, name, value);
}

std::string node_properties(const Calibration& found) {
  std::string lines;
  const auto add = [&](std::string_view name, std::string_view value) {
    lines += property_line(6, name, value);
  };
  const auto in_nanoseconds = [](double seconds) { return fmt::format("{:.4g}", seconds * 1e9); };
  add(property::format, "1");
  add(property::description, fmt::format("calibrated nodes of {} cores", found.cores));
  add(property::grows, "yes");
  add(property::transport,
      transport_names[static_cast<std::size_t>(found.launch.transport.value_or(Transport::shm))]);
  add(property::crowding, fmt::format("{:.3f}", found.work.crowding));

  MessageTimes::BySize either_end;
  std::ranges::transform(found.within_node.send_s, found.within_node.receive_s, either_end.begin(),
                         [](double send, double receive) { return (send + receive) / 2; });
  add(property::same_host_overhead, table_by_size(either_end));
  add(property::work_price(name_of(Service::poll)), in_nanoseconds(found.within_node.poll_s));
  add(property::work_price(name_of(Service::block)), in_nanoseconds(found.blocks.block_s));
  add(property::work_price(name_of(Service::misprediction)),
      in_nanoseconds(found.blocks.misprediction_s));
  if (const auto& sharing = found.sharing) {
    add(property::work_price(name_of(Service::lock)), in_nanoseconds(sharing->lock));
    add(property::work_price(name_of(Service::barrier)), in_nanoseconds(sharing->barrier));
    add(property::work_price(name_of(Service::line_move)), in_nanoseconds(sharing->line_move));
  }
  for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
    std::vector<std::string> rows;
    for (std::size_t size = 0; size < FittedPrices::sizes.size(); ++size) {
      rows.push_back(fmt::format("{:.0f}:{}", FittedPrices::sizes[size],
                                 in_nanoseconds(found.prices.seconds[kind][size])));
    }
    add(property::work_price(work_names[kind]), fmt::format("{}", fmt::join(rows, ";")));
  }
  return lines;
}

}  // namespace

MessageModel MessageModel::of(const MessageTimes& times) {
  MessageModel model{{}, {}, times.empty_poll, 0, 0, times.one_way[0]};
  MessageTimes::BySize on_the_way;
  for (std::size_t i = 0; i < on_the_way.size(); ++i) {
    model.send_s[i] = std::max(0.0, times.send[i]);
    model.receive_s[i] = std::max(0.0, times.receive[i] - times.empty_poll);
    on_the_way[i] = times.one_way[i] - times.send[i] - times.receive[i];
  }
  // Where the processors do all the carrying, nothing is left for the link.
  constexpr double least_s = 1e-8;
  model.latency_s = std::max(least_s, on_the_way.front());
  model.bytes_per_s = max_message_bytes / std::max(least_s, on_the_way.back() - model.latency_s);
  return model;
}

Calibration Calibration::measure(const Launch& launch, const Installation& installation,
                                 CalibrationOptions options) {
  const bool quick = options.quick;
  if (options.plain) hwy::DisableTargets(~(HWY_SCALAR | HWY_EMU128));
  Launch across = launch;
  if (launch.is_on_this_computer()) {
    across.transport = Transport::tcp;
  } else {
    across.mpi_arguments.insert(across.mpi_arguments.end(), {"--map-by", "node"});
  }
  const Launch here = launch.is_on_this_computer() ? launch : Launch{launch.transport};
  Calibration found{native_core_count(),
                    launch,
                    time_messages(here, installation, quick),
                    time_messages(across, installation, quick),
                    probe_sharing(),
                    probe_work(installation, quick, !options.plain),
                    {}};
  found.prices = FittedPrices::to(found.work.timings, !options.plain);
  found.blocks = BlockPrices::measure(installation, quick ? 3 : 60);
  return found;
}

std::vector<double> Calibration::misfits() const {
  std::vector<double> errors;
  for (const TimedWork& timing : work.timings)
    errors.push_back(std::abs(prices.seconds_for(timing) / timing.seconds - 1));
  std::ranges::sort(errors);
  return errors;
}

std::string Calibration::platform_xml() const {
  std::string settings;
  for (const auto& [name, value] : property::fixed_settings)
    settings += property_line(4, name, value);
  for (const auto& [name, value] : std::initializer_list<std::pair<const char*, std::string>>{
           {"smpi/async-small-thresh", "65536"},
           {"smpi/lat-factor", "0:1"},
           {"smpi/bw-factor", "0:1"},
           {"network/crosstraffic", "no"},
           {"smpi/os", table_by_size(between_nodes.send_s)},
           {"smpi/ois", table_by_size(between_nodes.send_s)},
           {"smpi/or", table_by_size(between_nodes.receive_s)}})
    settings += property_line(4, name, value);
  return fmt::format(
      R"(<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- Measured by parpath calibrate. An operation is a nanosecond. The times of work varied by {:.0f} %.
     measured: messages within a node, and the prices of work
     {} -->
<!-- {} -->
<platform version="4.1">
  <config>
{}  </config>
  <zone id="world" routing="Full">
    <cluster id="calibrated" prefix="node-" suffix="" radical="0-0" core="{}" speed="1Gf"
             bw="{:.0f}MBps" lat="{:.4f}us" sharing_policy="SPLITDUPLEX"
             loopback_bw="{:.0f}MBps" loopback_lat="{:.4f}us">
{}    </cluster>
  </zone>
</platform>
)",
      100 * work.noise,
      launch.is_on_this_computer()
          ? "estimated: the network, for which TCP within one computer stands in"
          : "measured: the network, between two hosts",
      property::smpirun_warning, settings, cores, std::ceil(between_nodes.bytes_per_s / 1e6),
      between_nodes.latency_s / 2 * 1e6, std::ceil(within_node.bytes_per_s / 1e6),
      within_node.latency_s * 1e6, node_properties(*this));
}

}  // namespace parpath
