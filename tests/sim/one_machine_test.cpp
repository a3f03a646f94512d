// The user's program stands on the same machine as our kernels.
#include <sstream>

#include "algorithms/support/random.hpp"
#include "tests/sim/experiment.hpp"
#include "tests/sim/test_cluster.hpp"
#include "tests/support/program.hpp"

namespace parpath::test {
namespace {

const std::string physics = PARPATH_BUILD_FOLDER "/tests/programs/physics";

struct Step {
  Rank rank;
  Rank to;  ///< any_rank for a receive
  std::size_t bytes;
};

/// In each round some ranks send bursts, mostly to a few, and then each receives as many as it got.
std::vector<Step> random_script(std::uint64_t seed) {
  Random random(seed);
  std::vector<Step> script;
  for (int round = 0; round < 4; ++round) {
    std::vector<Step> receives;
    while (receives.size() < 50) {
      const auto from = static_cast<Rank>(random.below(TestCluster::rank_count));
      const auto to = static_cast<Rank>(random.below(round % 2 == 0 ? 5 : TestCluster::rank_count));
      if (from == to) continue;
      script.push_back({from, to, random.below(random.chance(0.5) ? 100 : max_message_bytes)});
      receives.push_back({to, any_rank, 0});
    }
    script.insert(script.end(), receives.begin(), receives.end());
  }
  return script;
}

/// For each rank: the sender of each message that it received, and the nanosecond.
using Receipts = std::map<Rank, std::vector<std::pair<Rank, std::int64_t>>>;

Receipts receipts_of_kernel(const std::vector<Step>& script, const std::string& platform) {
  const Readings readings = experiment(platform, TestCluster::rank_count, [&](const Probe& probe) {
    std::size_t at = 0;
    for (const Step& step : script) {
      if (step.rank == probe.rank() && step.to != any_rank) probe.send(step.to, step.bytes);
      if (step.rank == probe.rank() && step.to == any_rank) {
        probe.readings[at] = probe.machine.wait().from;
        probe.readings[at + 1] = probe.now();
      }
      at += step.to == any_rank ? 2 : 0;
    }
  });
  Receipts receipts;
  std::size_t at = 0;
  for (const Step& step : script) {
    if (step.to != any_rank) continue;
    receipts[step.rank].emplace_back(readings[at], std::llround(1e9 * readings[at + 1]));
    at += 2;
  }
  return receipts;
}

Receipts receipts_of_program(const std::vector<Step>& script, const std::string& options,
                             const std::string& platform) {
  const TestFolder folder;
  std::string lines;
  for (const Step& step : script)
    lines += fmt::format("{} {} {}\n", step.rank, step.to, step.bytes);
  const ProcessResult result =
      parpath("exec --json --ranks 16 " + options + "--platform {} -- {} script {}",
              {platform, physics, folder.write("script", lines)});
  REQUIRE_MESSAGE(result.status == 0, result.err);
  std::istringstream printed(Json::parse(result.out)["output"].get<std::string>());
  Receipts receipts;
  Rank rank = 0;
  for (std::pair<Rank, std::int64_t> one; printed >> rank >> one.first >> one.second;)
    receipts[rank].push_back(one);
  return receipts;
}

Json run_physics(const std::string& machine, const std::string& arguments) {
  const ProcessResult result = parpath("exec --json " + machine + " -- {} " + arguments, {physics});
  REQUIRE_MESSAGE(result.status == 0, result.err);
  return Json::parse(result.out);
}

}  // namespace

TEST_CASE("a kernel and a C program that send the same messages receive them at the same times") {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    const std::vector<Step> script = random_script(seed);
    const TestCluster flows("flows");
    const TestCluster queues("queues");
    const Receipts by_flows = receipts_of_kernel(script, flows.path);
    const Receipts by_queues = receipts_of_kernel(script, queues.path);
    CHECK(by_flows != by_queues);
    CHECK(receipts_of_program(script, "", flows.path) == by_flows);
    CHECK(receipts_of_program(script, "", queues.path) == by_queues);
    CHECK(receipts_of_program(script, "--network-model queues ", flows.path) == by_queues);
  }
}

TEST_CASE("eager and rendezvous messages share a node's link") {
  for (const std::string_view model : both_network_models) {
    const Json result = run_physics(
        fmt::format("--platform beowulf --nodes 2 --cores-per-node 8 --network-model {}", model),
        "across 65536");
    CHECK(result["bytes"].get<double>() / result["time_s"].get<double>() == near(70e6, 0.02));
  }
}

TEST_CASE("ranks that have ended, or wait, do not slow a pair on their node") {
  const auto time_s = [](int ranks, const std::string& arguments) {
    const std::string machine = "--network infiniband-edr --nodes 1 --cores-per-node 32 --ranks ";
    return std::stod(
        run_physics(machine + std::to_string(ranks), arguments)["output"].get<std::string>());
  };
  for (const std::string bytes : {" 8", " 16384", " 500000"}) {
    const double alone_s = time_s(2, "one-pair" + bytes);
    CHECK(time_s(32, "one-pair" + bytes) == near(alone_s, 0.02));
    CHECK(time_s(32, "one-pair-and-barrier" + bytes) == near(alone_s, 0.03));
    CHECK(time_s(32, "all-pairs" + bytes) > 1.3 * alone_s);
  }
}

TEST_CASE("ranks that sleep leave their cores to the others") {
  const auto time_s = [](const std::string& arguments) {
    return std::stod(run_physics("--nodes 1 --ranks 8", arguments)["output"].get<std::string>());
  };
  CHECK(time_s("one-pair-and-sleep 8") == near(time_s("one-pair 8"), 0.02));
  CHECK(time_s("one-pair-and-barrier 8") > 2 * time_s("one-pair 8"));
}

TEST_CASE("a run says so if its polls waited for congested flows") {
  check_says(run_physics("--ranks 8", "gather 60000")["notes"].dump(), "a poll never waits");
  CHECK(run_physics("--ranks 8 --network-model queues", "gather 60000")["notes"].empty());
  CHECK(run_physics("--ranks 2", "gather 60000")["notes"].empty());
}

#if !PARPATH_SANITIZE  // The sanitizers reserve terabytes of addresses.
TEST_CASE("large messages in flight take no stacks") {
  for (const std::string_view model : both_network_models) {
    std::vector<std::string> command{"sh", "-c", R"(ulimit -v 2000000 && exec "$@")", "sh"};
    std::ranges::copy(
        command_line(
            fmt::format("exec --ranks 32 --network-model {} -- {{}} all-to-all 70000", model),
            {physics}),
        std::back_inserter(command));
    const ProcessResult result = run_process(command);
    CHECK_MESSAGE(result.status == 0, result.err);
  }
}
#endif

}  // namespace parpath::test
