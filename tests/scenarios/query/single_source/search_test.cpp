#include <thread>

#include "algorithms/support/random.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/terrains.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

std::string random_options(Random& random, std::uint32_t vertex_count) {
  const auto one_of = [&](const std::vector<std::string>& choices) {
    return " " + choices[random.below(choices.size())];
  };
  std::string options =
      one_of({"--steiner 0", "--steiner 2", "--steiner 9", "--steiner-interval 1.1"});
  options += one_of({"--weight uniform", "--weight slope"});
  options += one_of({"--partition block", "--tile 8", "--tile 1 --tile-levels 2"});
  options += one_of({"", "", "--batch 7", "--poll-every 50", "--poll-every 1000000"});
  options += one_of(
      {"--termination safra", "--termination dijkstra-scholten", "--termination four-counter"});
  options += one_of({"", "", "--detect-every 3"});
  options += one_of({"--reach all", "--reach any"});
  for (int i = random.below(3); i >= 0; --i) {
    options += fmt::format(" --from {}@{}", random.below(vertex_count), random.below(3));
  }
  for (int i = random.below(4); i > 0; --i)
    options += fmt::format(" --to {}", random.below(vertex_count));
  return options;
}

void check_accounts(const Json& result) {
  std::uint64_t processed = 0;
  std::uint64_t sent = 0;
  for (const Json& rank : result["ranks"]) {
    const double total = rank["compute_s"].get<double>() + rank["communication_s"].get<double>() +
                         rank["idle_s"].get<double>();
    REQUIRE(total == near(result["time_s"]));
    REQUIRE(rank["processed"] <= rank["inserted"].get<int>() + rank["reinserted"].get<int>());
    processed += rank["processed"].get<std::uint64_t>();
    sent += rank["messages_sent"].get<std::uint64_t>();
  }
  CHECK(result["processed"] == processed);
  CHECK(result["messages"] == sent);
}

constexpr const char* small_query = "run --vertices 1500 --steiner 3 --algorithm lanthier";

}  // namespace

TEST_CASE("random terrains, queries and machines agree with Boost.Graph") {
  const std::vector<std::string> machines{"--ranks 1",
                                          "--ranks 2",
                                          "--ranks 7 --platform now",
                                          "--ranks 3x3 --platform sunfire",
                                          "--ranks 1x5",
                                          "--ranks 16",
                                          "--ranks 40",
                                          "--ranks 211 --platform sunfire",
                                          "--native --ranks 2",
                                          "--native --ranks 5"};
  const TestFolder folder;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::uint32_t side = 4 + random.below(10);
    const auto file =
        folder.write("hills.off", as_off(random_surface(seed, side, seed % 3 == 0 ? 0.5 : 0.05)));
    const std::string options =
        machines[seed % machines.size()] + random_options(random, side * side);
    CAPTURE(seed);
    CAPTURE(options);
    const Json result = parpath_json("run --verify --terrain {} " + options, {file});
    CHECK(result["verified"] == true);
    check_accounts(result);
  }
}

TEST_CASE("the cost has the same bits on every machine and partition") {
  const Json first = parpath_json(std::string(small_query) + " --ranks 1");
  for (const char* machine : {" --ranks 12 --tile 50", " --platform now", " --native --ranks 3"}) {
    CHECK(parpath_json(small_query + std::string(machine))["cost"] == first["cost"]);
  }
  CHECK(first["path"].front() == first["sources"][0]["at"]);
  CHECK(first["path"].back() == first["targets"][0]["at"]);
}

TEST_CASE("a simulated run repeats exactly, also on a loaded machine") {
  const std::string command = std::string(small_query) + " --tile 100 --baseline";
  const Json quiet = without_host(parpath_json(command));
  std::vector<std::jthread> load;
  for (unsigned i = 0; i < 2 * std::thread::hardware_concurrency(); ++i) {
    load.emplace_back([](const std::stop_token& stop) {
      while (!stop.stop_requested()) {
      }
    });
  }
  CHECK(without_host(parpath_json(command)) == quiet);
}

TEST_CASE("the simulator's shortcuts change nothing") {
  for (const char* machine : {"", " --batch 200 --tile 100", " --ranks 50",
                              " --platform now --tile 100", " --platform sunfire --ranks 7"}) {
    const std::string command = small_query + std::string(machine);
    CHECK(without_host(parpath_json(command)) ==
          without_host(parpath_json(command + " --no-shortcuts")));
  }
}

TEST_CASE("the baseline is the same search on one rank, by the paper's definitions") {
  const std::string query = std::string(small_query) + " --from cell:170,200";
  const Json one = parpath_json(query + " --ranks 1");
  const Json four = parpath_json(query + " --ranks 4 --baseline");
  CHECK(one["processed"] == one["input"]["nodes"]);
  CHECK(one["ranks"][0]["reinserted"] == 0);
  CHECK(one["messages"] == 0);
  CHECK(one["ranks"][0]["compute_s"] == one["time_s"]);

  const double speedup = one["time_s"].get<double>() / four["time_s"].get<double>();
  CHECK(four["speedup"] == speedup);
  CHECK(four["efficiency"] == speedup / 4);
  CHECK(four["over_processing"] ==
        four["processed"].get<double>() / one["processed"].get<double>() - 1);
}

TEST_CASE("the cost token ends a search early, and batches and rarer polls cost less") {
  const std::string query = std::string(small_query) + " --from cell:170,200 --ranks 4";
  const Json everywhere = parpath_json(query);
  CHECK(parpath_json(query + " --to cell:160,190")["processed"] <
        everywhere["processed"].get<int>() / 10);
  CHECK(parpath_json(query + " --batch 32")["messages"] < everywhere["messages"].get<int>() / 2);
  CHECK(parpath_json(query + " --poll-every 32")["ranks"][0]["communication_s"] <
        everywhere["ranks"][0]["communication_s"]);
}

TEST_CASE("a short query is not charged for the rest of the terrain") {
  const Json result = parpath_json("run --steiner 1 --from 5 --to 6 --ranks 1");
  CHECK(result["ranks"][0]["work"]["label"] < 100);
}

TEST_CASE("ranks that flood each other and never poll still finish") {
  for (const char* machine : {" --ranks 4", " --native --ranks 2"}) {
    const Json result = parpath_json(
        std::string(
            "run --vertices 3000 --from cell:170,200 --tile 10 --poll-every 4000000000 --verify") +
        machine);
    CHECK(result["verified"] == true);
  }
}

TEST_CASE("an unreachable target is a result, with its cause") {
  const TestFolder folder;
  const auto file = folder.write(
      "two.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 5 5 0\nv 6 5 0\nv 5 6 0\nf 1 2 3\nf 4 5 6\n");
  const Json all = parpath_json("run --terrain {} --from 1 --to 5 --to 2 --verify", {file});
  CHECK(all["cost"].is_null());
  CHECK(all["path"].is_null());
  CHECK(all["reached"] == 3);
  check_says(all["targets"][0]["reason"], "reached 3 of 6 vertices");
  CHECK(all["targets"][1]["cost"].get<double>() == near(1));
  CHECK(parpath_json("run --terrain {} --from 1@2 --to 5 --to 2 --reach any", {file})["cost"]
            .get<double>() == near(3));
  CHECK(parpath_json("run --terrain {} --from 1 --to 1", {file})["path"].size() == 1);
}

}  // namespace parpath::test
