// Clusters from one line of options, and from the output of benchmarks.
#include <doctest/doctest.h>

#include "platforms/cluster.hpp"
#include "scenarios/calibrate/simulated_benchmark.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// An invented machine: `fixed_us` and a rate, or `gap_us` between the messages of a stream.
std::string osu_output(bool is_bandwidth, double fixed_us, double gap_us, double bytes_per_us) {
  std::string text =
      fmt::format("\n# OSU MPI {} Test v7.5\n# Size\n", is_bandwidth ? "Bandwidth" : "Latency");
  for (double bytes = 1; bytes <= 1 << 22; bytes *= 2) {
    const double one_way = fixed_us * (bytes > 8192 ? 3 : 1) + bytes / bytes_per_us;
    const double window = 63 * std::max(gap_us, bytes / bytes_per_us) + one_way + fixed_us;
    text += fmt::format("{:<10.0f}{:20.2f}\n", bytes, is_bandwidth ? 64 * bytes / window : one_way);
  }
  return text;
}

double simulated_s(Benchmark benchmark, double bytes, const std::string& machine) {
  return SimulatedBenchmark::run(benchmark, {bytes}, Arguments::from_line("exec " + machine),
                                 built())
      .times.at(bytes);
}

}  // namespace

TEST_CASE("--nodes builds a machine, and the summary says how it was filled") {
  const std::string query = "run --graph gen:grid,side=40 --from 1 --cores-per-node 4 --nodes 3 ";
  check_says(parpath(query + "--network infiniband-edr").out, "3 used, packed: 4 ranks on each");
  check_says(parpath(query + "--network ethernet-1g --ranks 5").out,
             "2 used, packed: up to 4 ranks on each");
  const Json spread =
      parpath_json(query + "--platform cloud --ranks 5 --placement spread --verify");
  CHECK(spread["machine"]["nodes_used"] == 3);
  CHECK(spread["machine"]["ranks_per_node"] == 2);

  const TestFolder folder;
  const Json first =
      parpath_json(query + "--network slingshot --verify --record {}", {folder.path("r.json")});
  CHECK(first["time_s"] == parpath_json("replay {}", {folder.path("r.json")})["time_s"]);
  CHECK(first["time_s"] == parpath_json(query + "--network slingshot --no-shortcuts")["time_s"]);
  CHECK(first["time_s"] < parpath_json(query + "--network ethernet-1g")["time_s"]);

  check_bad_input(parpath(query + "--network myrinet"), "infiniband-hdr");
  check_bad_input(parpath(query + "--network slingshot --platform now"), "give one");
  check_bad_input(
      parpath("run --graph gen:grid,side=9 --from 1 --platform infiniband --nodes 300 --ranks 2"),
      "cannot grow");
}

TEST_CASE("queues give nearly the times of flows") {
  const std::string query =
      "run --terrain gen:even,vertices=1500 --from 1 --ranks 9 --algorithm delta-stepping "
      "--platform now";
  CHECK(parpath_json(query + " --network-model queues --verify")["time_s"] ==
        near(parpath_json(query)["time_s"], 0.02));
}

TEST_CASE("each named network shows the times that it was made from") {
  for (const NamedNetwork& network : named_networks()) {
    const Arguments pair =
        Arguments::from_line(fmt::format("exec --ranks 2 --network {}", network.name));
    const std::vector<double> sizes(NamedNetwork::sizes.begin(), NamedNetwork::sizes.end());
    const Curve seen = SimulatedBenchmark::run(Benchmark::latency, sizes, pair, built()).times;
    for (std::size_t i = 0; i < sizes.size(); ++i)
      CHECK(seen.at(sizes[i]) == near(1e-6 * network.latency_us[i], 0.03));
  }
}

TEST_CASE("--message-time is what osu_latency prints, and --out keeps the what-if options") {
  const TestFolder folder;
  for (const std::string changed : {"beowulf --message-time 10us --bandwidth 2x",
                                    "infiniband-edr --message-time 10us --cpu-speed 2x"}) {
    const Json described =
        parpath_json("platforms " + changed + " --out {}", {folder.path("changed.xml")});
    CHECK(described["between_nodes"][0]["latency_s"] == near(10e-6, 0.04));
    const Json again = parpath_json("platforms {}", {folder.path("changed.xml")});
    for (std::size_t row = 0; row < 4; ++row)
      CHECK(again["between_nodes"][row]["latency_s"] ==
            near(described["between_nodes"][row]["latency_s"], 1e-3));
    check_says(again["sources"].dump(), "estimated: ");
  }
  CHECK(parpath_json("platforms")["networks"].size() == named_networks().size());
  CHECK(parpath_json("algorithms")["detectors"][0].contains("proven"));
}

TEST_CASE("ranks of one node share its card and its memory") {
  const std::string machine = "--network infiniband-edr --cores-per-node 16 --nodes 2 --ranks ";
  // Each node sends 16 x 16 blocks to the other, at 12.2 GB/s.
  CHECK(simulated_s(Benchmark::alltoall, 65536, machine + "32") > 0.9 * 16 * 16 * 65536 / 12.2e9);
  CHECK(simulated_s(Benchmark::bandwidth, 1 << 20, "--platform smp4 --ranks 2") >
        0.9 * (1 << 20) / 400e6);
  const double round_s = simulated_s(Benchmark::allreduce, 1024, machine + "2");
  CHECK(simulated_s(Benchmark::allreduce, 1024, machine + "16") > 2 * 4 * round_s);
}

TEST_CASE("an imported platform shows its benchmarks' curves") {
  const TestFolder folder;
  const std::string out = folder.path("site.xml");
  const std::string log =
      folder.write("job.log", "Loading modules\n" + osu_output(false, 2, 0, 5000) +
                                  osu_output(true, 2, 0.4, 5000));
  const std::string near_pair = folder.write("a.txt", osu_output(false, 0.2, 0, 9000));
  const Json made = parpath_json("calibrate --import {} {} --nodes 8 --cores-per-node 24 --out {}",
                                 {log, near_pair, out});
  check_says(made["sources"].dump(), "measured: the latency within a node, in a.txt");
  check_says(made["sources"].dump(), "estimated: the bandwidth within a node");
  const Json seen = parpath_json("platforms {}", {out});
  CHECK(seen["cores"] == 8 * 24);
  CHECK(seen["within_node"][1]["latency_s"] == near(0.31e-6, 0.03));
  CHECK(seen["between_nodes"][2]["latency_s"] == near(9.28e-6, 0.03));
  CHECK(seen["between_nodes"][0]["bytes_per_s"] == near(17.5e6, 0.05));
  CHECK(seen["between_nodes"][3]["bytes_per_s"] == near(5e9, 0.03));

  const auto refuses = [&](const std::string& text, const std::string& cause) {
    check_bad_input(parpath("calibrate --import {} --cores-per-node 4 --out {}",
                            {folder.write("bad.txt", text), out}),
                    cause);
  };
  const std::string title = "# OSU MPI Latency Test v5.6.2\n";
  refuses("1 2.00\n", "bad.txt: no table");
  refuses(title + "1 2.00\n2 nan\n", "bad.txt:3: expected microseconds");
  refuses(title + "4 2.00\n2 2.00\n", "bad.txt:3: the sizes do not rise");
  refuses(title + "1 2.00\n2 2.00\n4 2.00\n8 2", "ends in the middle");
  refuses(osu_output(true, 2, 0.4, 5000), "needs the latency between two nodes");
}

}  // namespace parpath::test
