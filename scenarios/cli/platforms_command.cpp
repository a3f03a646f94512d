
#include "platforms/cluster.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/calibrate/simulated_benchmark.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

constexpr const char* platforms_examples =
    R"(With no name and no --network, it lists the built-in machines and networks.
Examples:
  parpath platforms beowulf
  parpath platforms --nodes 4 --cores-per-node 16 --network infiniband-edr --message-time 2us --out mine.xml)";

const Option described_option{.name = "name",
                              .value_name = "NAME|FILE",
                              .help = "The machine to describe",
                              .traits = Option::positional};
const Option xml_out_option{.name = "out",
                            .value_name = "FILE",
                            .help = "Write it as .xml, with the what-if options applied"};

ExitStatus list_platforms(bool as_json, const Installation& installation) {
  Json json{{"format", 1}, {"platforms", Json::array()}, {"networks", Json::array()}};
  std::string text;
  for (const auto& path : built_in_platforms(installation)) {
    const std::string description = read_platform(path).description();
    json["platforms"].push_back({{"name", path.stem()}, {"description", description}});
    text += fmt::format("{:<12}{}\n", path.stem().string(), description);
  }
  for (const NamedNetwork& network : named_networks()) {
    json["networks"].push_back(
        {{"name", network.name}, {"description", network.description}, {"source", network.source}});
  }
  fmt::print("{}", as_json ? one_line(json) : text);
  if (as_json) return ExitStatus::done;
  std::fflush(stdout);
  fmt::print(stderr, "\nOr build one with --nodes N --cores-per-node C --network NAME:\n");
  for (const NamedNetwork& network : named_networks())
    fmt::print(stderr, "  {:<16}{}\n", network.name, network.description);
  return ExitStatus::done;
}

/// What osu_latency and osu_bw would print. Null if the machine has no such pair of cores.
Json as_benchmarked(const Arguments& machine, bool is_within_node, const Installation& installation,
                    PlatformSize& size) {
  const std::vector<double> sizes{8, 1024, 16384, 1048576};
  const Arguments pair = pair_on(machine, is_within_node);
  const auto latency = SimulatedBenchmark::run(Benchmark::latency, sizes, pair, installation);
  size = latency.platform;
  if (size.hosts_used != (is_within_node ? 1 : 2) || size.cores < 2) return nullptr;
  const Curve streamed =
      SimulatedBenchmark::run(Benchmark::bandwidth, sizes, pair, installation).times;
  Json rows = Json::array();
  for (const double bytes : sizes)
    rows.push_back({{"bytes", std::lround(bytes)},
                    {"latency_s", latency.times.at(bytes)},
                    {"bytes_per_s", bytes / streamed.at(bytes)}});
  return rows;
}

void print_description(const Json& json) {
  fmt::print("{}", labelled("Machine", fmt::format("{}: {}", json["name"].get<std::string>(),
                                                   json["description"].get<std::string>())));
  fmt::print("{}", labelled("Size", fmt::format("{} with {} in all", counted(json["nodes"], "node"),
                                                counted(json["cores"], "core"))));
  for (const auto& [key, heading] :
       {std::pair{"within_node", "Within a node"}, {"between_nodes", "Between nodes"}}) {
    if (json[key].is_null()) continue;
    fmt::print("\n{:<14}{:>14}{:>14}\n", heading, "osu_latency", "osu_bw");
    for (const Json& row : json[key])
      fmt::print("{:>14}{:>14}{:>12}/s\n", with_commas(row["bytes"]) + " B",
                 format_seconds(row["latency_s"]), format_bytes(row["bytes_per_s"]));
  }
  fmt::print("\n{}", json["sources"].empty()
                         ? "The file does not say which of its numbers are measured.\n"
                         : "");
  for (const Json& source : json["sources"]) fmt::print("{}\n", source.get<std::string>());
}

ExitStatus describe_platform(Arguments given, const Installation& installation) {
  const bool as_json = given.has("json");
  given.clear("json");
  given.command = Command::exec;
  if (!given.has(described_option) && given.options().empty() && !given.has(xml_out_option))
    return list_platforms(as_json, installation);
  const std::string name = given.word(described_option);
  if (!name.empty())
    given.set(std::ranges::count(named_networks(), lower_case(name), &NamedNetwork::name) > 0
                  ? "network"
                  : "platform",
              name);
  if (!given.first_of({"platform", "network", "nodes"}))
    throw bad_input("name a machine, or give --network");
  const std::string out = given.word(xml_out_option);
  if (!out.empty()) check_platform_output(out, {name});

  MachineOptions machine = machine_in(given, installation);
  if (!given.has("nodes") && given.has("network"))
    given.set("nodes", "2"), machine = machine_in(given, installation);
  const auto platform = choose_platform(machine, Style::messages, installation);
  PlatformSize size;
  Json json{{"format", 1}, {"name", machine.platform}, {"description", platform->description()}};
  json["within_node"] = as_benchmarked(given, true, installation, size);
  json["between_nodes"] = as_benchmarked(given, false, installation, size);
  json.update({{"nodes", size.hosts}, {"cores", size.cores}, {"sources", platform->sources()}});
  if (!machine.what_if.empty()) json["sources"].push_back("changed: " + machine.what_if);
  if (!out.empty()) {
    const PlatformFile sized(platform->path(),
                             platform->fitted_to(1, machine.alterations.nodes).xml);
    write_file(out, machine.what_if.empty() ? sized.fitted_to(1).xml
                                            : sized.xml_with(size.changes, machine.what_if));
  }
  as_json ? fmt::print("{}", one_line(json)) : print_description(json);
  return ExitStatus::done;
}

}  // namespace

void check_platform_output(const std::string& out,
                           const std::vector<std::filesystem::path>& inputs) {
  check_output("--out", out, inputs);
  if (extension_of(out) != ".xml") throw bad_input("--out {}: the name must end in .xml", out);
}

Subcommand platforms_command() {
  std::vector<Option> options{described_option, xml_out_option};
  for (const char* name : {"nodes", "cores-per-node", "network", "message-time", "latency",
                           "bandwidth", "overhead", "poll-cost", "cpu-speed", "json"})
    options.push_back(borrowed(name));
  return {"platforms", "List the simulated machines, or describe one", platforms_examples, options,
          describe_platform};
}

}  // namespace parpath
