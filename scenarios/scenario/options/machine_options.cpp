#include <fmt/format.h>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

struct MachineDraft : MachineOptions {
  std::int64_t most_ranks = 65536;
  Rank nodes = 0;
  Placement placement = Placement::spread;
};

void read_ranks(const Value& value, MachineDraft& machine) {
  const std::string lower = lower_case(value.text);
  const auto factors = split(lower, 'x');
  const std::int64_t rows = parse_number<Rank>(factors.front()).value_or(0);
  const std::int64_t columns = factors.size() == 1 ? 1 : parse_number<Rank>(factors[1]).value_or(0);
  if (factors.size() > 2 || rows < 1 || columns < 1 || rows * columns > machine.most_ranks)
    throw value.expected(fmt::format("N or ROWSxCOLUMNS, from 1 to {} in all", machine.most_ranks));
  machine.grid = factors.size() == 1
                     ? RankGrid::of(static_cast<Rank>(rows))
                     : RankGrid{static_cast<Rank>(rows), static_cast<Rank>(columns)};
}

void read_network(const Value& value, MachineDraft& machine) {
  std::vector<std::string_view> names;
  for (const NamedNetwork& network : named_networks()) names.push_back(network.name);
  machine.network = &named_networks()[value.place_among(names)];
  machine.platform = machine.network->name;
}

void read_budget(const Value& value, MachineDraft& machine) {
  machine.budget_s = std::min(value.seconds(), in_seconds(longest_time));
  if (machine.budget_s == 0) throw value.expected("a time above 0");
}

// clang-format off
const OptionTable<MachineDraft> machine_table{OptionGroup::machine, on_every_machine, {
  {{.name = "platform", .value_name = "NAME|FILE", .help = "The machine to simulate", .usual = "beowulf",
    .commands = in_every_command, .machines = on_any_simulator},
   [](const Value& v, MachineDraft& m) { m.platform = v.text; }},
  {{.name = "native", .help = "Run on this computer", .machines = on_real_ranks | started_by_hand},
   [](const Value&, MachineDraft& m) { m.native = true; }},
  {{.name = "ranks", .value_name = "N|RxC", .help = "Default: 16 simulated; native, the quickest count, or every core",
    .usual_in = [](const Arguments& given) { return std::to_string(given.has("native") ? native_core_count() : 16); },
    .commands = in_every_command},
   read_ranks},
  {{.name = "transport", .value_name = "NAME", .help = "Of a native run: shm (default) or tcp",
    .machines = on_real_ranks},
   [](const Value& v, MachineDraft& m) { m.launch.transport = v.one_of<Transport>(transport_names); }},
  {{.name = "hostfile", .value_name = "FILE", .help = "Run natively on these hosts, which share TMPDIR",
    .machines = on_real_ranks},
   [](const Value& v, MachineDraft& m) { m.launch.hostfile = v.text; }},
  {{.name = "mpi-arg", .value_name = "WORD", .help = "For mpirun, as --mpi-arg=-x; may be repeated",
    .machines = on_real_ranks, .traits = Option::repeats},
   [](const Value& v, MachineDraft& m) { m.launch.mpi_arguments.push_back(v.text); }},
  {{.name = "seed", .value_name = "N", .help = "Disturb the simulated timing; 0 leaves it alone", .usual = "0",
    .commands = in_every_command, .machines = on_any_simulator, .traits = Option::of_many_ranks},
   [](const Value& v, MachineDraft& m) { m.seed = v.whole_number(0); }},
  {{.name = "budget", .value_name = "TIME", .help = "A simulated search fails if it takes longer: 2, 5ms",
    .commands = in_every_command, .machines = on_any_simulator},
   read_budget},
  {{.name = "no-shortcuts", .help = "Leave it all to SimGrid: slower, same result",
    .commands = in_every_command, .machines = on_any_simulator | on_real_ranks},
   [](const Value&, MachineDraft& m) { m.shortcuts = Shortcuts::off; }},
  {{.name = "nodes", .value_name = "N", .help = "So many nodes; without --ranks, every core gets a rank",
    .commands = in_every_command, .machines = on_any_simulator},
   [](const Value& v, MachineDraft& m) { m.nodes = static_cast<Rank>(v.whole_number(1, 65536)); }},
  {{.name = "network", .value_name = "NAME",
    .help = "In place of --platform: a cluster of today on this network, such as ethernet-10g or infiniband-edr",
    .commands = in_every_command, .machines = on_any_simulator},
   read_network},
  {{.name = "placement", .value_name = "NAME", .help = "Of ranks on nodes: packed (default with --nodes) or spread",
    .usual_in = [](const Arguments& given) { return std::string(given.has("nodes") ? "packed" : "spread"); },
    .commands = in_every_command, .machines = on_any_simulator, .traits = Option::of_many_ranks},
   [](const Value& v, MachineDraft& m) { m.placement = v.one_of<Placement>(placement_names); }},
}};
// clang-format on

MachineDraft read_machine(const Arguments& given) {
  constexpr Rank most_ranks_here = 256;
  MachineDraft machine;
  if (given.machine() == on_real_ranks && !given.has("hostfile"))
    machine.most_ranks = std::max(most_ranks_here, native_core_count());
  // Linux allows a process 65,530 mappings, and a rank's copy of a program takes seven.
  if (given.command == Command::exec) machine.most_ranks = 8192;
  machine_table.read(given, machine);

  const Launch& launch = machine.launch;
  if (launch.is_on_this_computer()) return machine;
  if (!is_regular_file(launch.hostfile))
    throw bad_input("--hostfile {}: no such file", launch.hostfile.string());
  if (launch.transport == Transport::shm)
    throw bad_input("--transport shm cannot join hosts; leave it out, or use tcp");
  return machine;
}

Rank cores_of_a_node(const Arguments& given, const MachineOptions& machine,
                     const Installation& installation) {
  if (given.has("cores-per-node"))
    return static_cast<Rank>(given.value("cores-per-node").whole_number(1, 65536));
  return machine.network != nullptr ? usual_cores_per_node
                                    : find_platform(machine.platform, installation).most_cores();
}

}  // namespace

void list_machine_options(OptionList& list) {
  machine_table.add_to(list);
}

Launch launch_in(const Arguments& given) {
  return read_machine(given).launch;
}

MachineOptions machine_in(const Arguments& given, const Installation& installation) {
  MachineDraft machine = read_machine(given);
  if (given.has("hostfile") && !given.has("ranks")) throw bad_input("--hostfile needs --ranks");
  if (given.has("network") && given.has("platform"))
    throw bad_input("--network builds a machine, and --platform names another: give one");
  if (given.has("message-time") && given.has("latency"))
    throw bad_input("--message-time sets the latency too, so leave out --latency");
  machine.alterations.nodes = machine.nodes;
  machine.alterations.placement = machine.placement;
  if (given.has("nodes") && !given.has("ranks")) {
    const std::int64_t ranks =
        std::int64_t{machine.nodes} * cores_of_a_node(given, machine, installation);
    if (ranks > machine.most_ranks)
      throw bad_input("--nodes {} makes {} ranks, and the most is {}; give --ranks", machine.nodes,
                      ranks, machine.most_ranks);
    machine.grid = RankGrid::of(static_cast<Rank>(ranks));
  }
  read_what_if(given, machine);
  return machine;
}

void fit_threads(const Arguments& given, const Installation& installation,
                 MachineOptions& machine) {
  if (given.first_of({"transport", "hostfile", "mpi-arg"}) || given.machine() == started_by_hand)
    throw bad_input("--style shared uses no MPI: run it with --native alone");
  if (!given.has("ranks") && !machine.native) {
    const Rank cores = cores_of_a_node(given, machine, installation);
    machine.grid = RankGrid::of(std::clamp(cores, 2, std::max(2, machine.grid.count())));
    read_what_if(given, machine);  // A slow rank must be among those that are left.
  }
  if (machine.grid.count() > max_threads)
    throw bad_input("--ranks {}: --style shared has at most {} threads", given.word("ranks"),
                    max_threads);
  if (machine.native && given.has("record")) {
    throw bad_input(
        "--record cannot see the order in which real threads meet; leave out --native, and use "
        "explore");
  }
}

}  // namespace parpath
