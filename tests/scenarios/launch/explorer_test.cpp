#include "sim/explore/explorer.hpp"

#include <set>

#include "scenarios/launch/simulator.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/query/prepared.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "sim/explore/random_schedule.hpp"
#include "sim/explore/shrink.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

Scenario tiny_scenario(const std::string& vertices, const std::string& ranks,
                       const std::string& termination = "") {
  Arguments arguments =
      Arguments::from_line("run --steiner 0 --from cell:40,360 --algorithm lanthier");
  arguments.set("vertices", vertices).set("ranks", ranks).set("termination", termination);
  return make_scenario(arguments, built());
}

std::set<Failure> failures_with(const std::string& flaw) {
  setenv("FLAW", flaw.c_str(), 1);
  Scenario scenario = tiny_scenario("20", "3x3");
  // With few messages, wrong counts cancel out more often.
  std::get<SearchMethod>(scenario.method).settings.batch = 1000;
  const auto prepared = prepare({scenario, built()});
  Simulator simulator(prepared->job(), prepared->platform(), {PARPATH_BUILD_FOLDER "/tests/broken"},
                      2);
  const Trials trials = simulator.trials({});

  std::set<Failure> failures;
  for (std::uint64_t seed = 0; failures.empty() && seed < 20000; seed += 100) {
    for (const Finding& finding : explore_seeds(trials, seed, 100, [](double) {}).findings) {
      CHECK(try_one(trials, finding.schedule, Listing::verdicts).failure == finding.failure);
      failures.insert(finding.failure);
    }
  }
  return failures;
}

}  // namespace

TEST_CASE("the explorer catches each classic way to break a proven detector") {
  for (const std::string flaw :
       {"safra: no count", "safra: no colour", "four-counter: no count", "four-counter: one wave",
        "dijkstra-scholten: no count", "dijkstra-scholten: no parent"}) {
    CAPTURE(flaw);
    const auto failures = failures_with(flaw);
    CHECK((failures.contains(Failure::early_termination) ||
           failures.contains(Failure::wrong_answer)));
  }
  CHECK(failures_with("safra: never white") == std::set{Failure::no_termination});
  CHECK(failures_with("safra: lost token") == std::set{Failure::deadlock});
}

// Set SCHEDULES=1250 for 10,000 schedules a detector.
TEST_CASE("the proven detectors pass across rank counts, partitions and queries") {
  const TestFolder folder;
  const char* chosen = std::getenv("SCHEDULES");
  const std::string schedules = chosen == nullptr ? "60" : chosen;
  for (const char* detector : {"safra", "dijkstra-scholten", "four-counter"}) {
    for (const char* scenario :
         {"--vertices 12 --ranks 2x2 --from cell:300,40", "--vertices 40 --ranks 2",
          "--vertices 40 --ranks 3 --tile 4 --detect-every 2",
          "--vertices 60 --ranks 3x3 --from cell:9,9 --from cell:300,300@4000",
          "--vertices 60 --ranks 7 --to cell:9,9 --to cell:200,390 --reach any --platform now",
          "--vertices 60 --ranks 2x3 --tile 8 --to 3636 --to 80990 --batch 4 --poll-every 3",
          "--vertices 30 --ranks 16 --platform sunfire --from cell:170,200 --detect-every 5",
          "--vertices 6 --ranks 37"}) {
      CAPTURE(scenario);
      const Json result = parpath_json(
          fmt::format("explore --steiner 1 --termination {} --schedules {} {} --out {{}}", detector,
                      schedules, scenario),
          {folder.path("out")});
      CHECK(result["schedules"] == std::stoi(schedules));
      CHECK(result["failures"].empty());
    }
  }
  CHECK_FALSE(std::filesystem::exists(folder.path("out")));
}

TEST_CASE("a run is the same in a fresh simulator, in a used one, and without shortcuts") {
  const Scenario scenario = tiny_scenario("150", "3x3", "double-token");
  const auto prepared = prepare({scenario, built()});
  Simulator used(prepared->job(), prepared->platform(), built());
  const ScheduleMaker maker(try_one(used.trials({}), {}, Listing::events));
  const auto history = [](const Observation& observation) {
    std::vector<std::tuple<Time::rep, Rank, int>> steps;
    for (const Event& event : observation.events)
      steps.emplace_back(event.time.count(), event.rank, static_cast<int>(event.kind));
    return steps;
  };

  RunOptions slow;
  slow.shortcuts = Shortcuts::off;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Schedule schedule = maker.from_seed(seed);
    CHECK(schedule.empty() == (seed == 0));
    const auto usual = history(try_one(used.trials({}), schedule, Listing::events));
    Simulator fresh(prepared->job(), prepared->platform(), built());
    CHECK(history(try_one(fresh.trials(slow), schedule, Listing::events)) == usual);
  }
}

TEST_CASE("shrinking finds the few delays that matter among many, and shortens them") {
  using std::chrono::milliseconds;
  Schedule many{SlowRank{0, 3}};
  for (std::uint32_t number = 1; number <= 40; ++number)
    many.emplace_back(Delay{{0, 1, Tag::updates, number}, milliseconds(64)});
  const auto matters = [](const Disturbance& one) {
    const auto* delay = std::get_if<Delay>(&one);
    return delay != nullptr && delay->message.number % 17 == 0 && delay->by > milliseconds(3);
  };
  const Trials trials = [&](std::span<const Schedule> schedules, Listing) {
    std::vector<Observation> observations(schedules.size());
    for (std::size_t i = 0; i < schedules.size(); ++i) {
      if (std::ranges::count_if(schedules[i], matters) == 2)
        observations[i].failure = Failure::deadlock;
    }
    return observations;
  };
  const Schedule few = shrink(trials, many, Failure::deadlock);
  REQUIRE(few.size() == 2);
  CHECK(std::get<Delay>(few[0]).by == milliseconds(4));
}

TEST_CASE("an exhaustive search tries one delay on every message, and more with two") {
  const Scenario scenario = tiny_scenario("6", "3", "four-counter");
  const auto prepared = prepare({scenario, built()});
  Simulator simulator(prepared->job(), prepared->platform(), built(), 2);
  const Trials trials = simulator.trials({});
  const std::size_t messages = messages_worth_delaying(try_one(trials, {}, Listing::events)).size();
  CHECK(explore_every_placement(trials, 1, [](double) {}).schedule_count == 1 + messages);

  const Exploration deeper = explore_every_placement(trials, 2, [](double) {});
  CHECK(deeper.schedule_count > messages * messages / 4);
  CHECK(deeper.findings.empty());
}

TEST_CASE("kernels are explored with unbuffered sends too, which slow them and break nothing") {
  const TestFolder folder;
  const std::string query = " --graph gen:grid,side=12 --from 1 --ranks 4 --algorithm lanthier";
  CHECK(parpath_json("explore --schedules 30" + query)["unbuffered_schedules"] == 3);
  const Json plain = parpath_json("run --record {}" + query, {folder.path("run.json")});
  Json file = Json::parse(MappedFile(folder.path("run.json")).text());
  file["schedule"] = Json::parse(R"([{"kind": "unbuffered"}])");
  const Json unbuffered = parpath_json("replay {}", {folder.write("run.json", file.dump())});
  CHECK(unbuffered["distance_sum"] == plain["distance_sum"]);
  CHECK(unbuffered["time_s"] > 1.2 * plain["time_s"].get<double>());
}

}  // namespace parpath::test
