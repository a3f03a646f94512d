#include <fmt/format.h>

#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/terrains.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

Json wrong_answer_of(const ProcessResult& explored) {
  const Json failures = Json::parse(explored.out)["failures"];
  const auto found =
      std::ranges::find(failures, "wrong-answer", [](const Json& one) { return one["kind"]; });
  REQUIRE(found != failures.end());
  return *found;
}

/// An input of the test's own, and a failure of the done token on it.
struct FoundFailure {
  FoundFailure() {
    const ProcessResult explored =
        parpath("explore run " + query + " --schedules 1200 --json --out {}",
                {terrain, folder.path("out")});
    REQUIRE(explored.status == 1);
    failure = wrong_answer_of(explored);
    file = failure["file"];
  }

  std::string with_change(const std::function<void(Json&)>& change) const {
    Json json = Json::parse(read_contents(file));
    change(json);
    return folder.write("changed.json", json.dump());
  }

  TestFolder folder;
  std::string terrain = folder.write("my hills.off", as_off(random_surface(1, 12)));
  std::string query =
      "--terrain {} --steiner 1 --from 143 --to 0 --ranks 3x3 --termination double-token";
  Json failure;
  std::string file;
};

Json counters_of(Json result) {
  for (Json& rank : result["ranks"]) {
    for (const char* time : {"compute_s", "communication_s", "idle_s"}) rank.erase(time);
  }
  return {result["ranks"], result["cost"], result["path"], result["distance_sum"]};
}

constexpr const char* two_islands =
    "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 5 5 0\nv 6 5 0\nv 5 6 0\nf 1 2 3\nf 4 5 6\n";

}  // namespace

TEST_CASE_FIXTURE(FoundFailure, "a failure is shrunk, and replays with the same words every time") {
  CHECK(failure["schedule"].size() <= 3);
  const ProcessResult first = parpath("replay {}", {file});
  CHECK(first.status == 1);
  CHECK(parpath("replay {}", {file}).out == first.out);
  for (const char* part : {"declared termination", "is delayed by", "In flight", "idle since rank",
                           "Stopped", "vertex 0 was left"}) {
    check_says(first.out, part);
  }

  // Boost.Graph agrees that it is wrong, and on what would have been right.
  const Json verified = Json::parse(parpath("replay {} --verify --json", {file}).out);
  CHECK(verified["verified"] == false);
  const double right =
      parpath_json("run --terrain {} --steiner 1 --from 143 --to 0", {terrain})["cost"];
  check_says(first.out, fmt::format("its true cost is {:.9g}", right));

  const ProcessResult by_seed =
      parpath("run " + query + " --seed " + failure["seed"].dump(), {terrain});
  CHECK(by_seed.status == 1);
  check_says(by_seed.out, "wrong-answer");
}

TEST_CASE_FIXTURE(FoundFailure, "--until shows the ranks at an event or a time") {
  const std::string at_event = parpath("replay {} --until 200", {file}).out;
  check_says(at_event, "after event 200 of");
  check_says(at_event, "working");
  const std::string time = at_event.substr(3, at_event.find(',') - 3);
  CHECK(parpath("replay {} --until " + time, {file}).out == at_event);
  check_says(parpath("replay {} --until 99999999", {file}).err, "expected an event from 1 to");
}

TEST_CASE_FIXTURE(FoundFailure, "--gdb stops inside the detector that declares termination" *
                                    doctest::test_suite("needs-gdb")) {
  if (skips_without("gdb", run_process({"gdb", "--version"}).status != 0)) return;
  std::vector<std::string> command{"sh", "-c", R"("$@" </dev/null)", "sh"};
  std::ranges::copy(command_line("replay {} --gdb", {file}), std::back_inserter(command));
  const std::string out = run_process(command).out;
  check_says(out, "SIGTRAP");
  check_says(out, "DoneToken::on_detector_message");
}

TEST_CASE_FIXTURE(FoundFailure, "a changed input or a damaged file is named, and not replayed") {
  const auto check_refusal = [](const std::string& path, const std::string& cause) {
    const ProcessResult result = parpath("replay {}", {path});
    check_bad_input(result, cause);
  };
  check_refusal(with_change([](Json& json) { json["format"] = 5; }), "its format is 5");
  check_refusal(with_change([](Json& json) { json["schedule"][0]["from"] = 9; }), "from is 9");
  check_refusal(with_change([](Json& json) { json["options"]["record"] = "x"; }),
                "unknown option record");
  check_refusal(with_change([](Json& json) { json.erase("schedule"); }), "schedule");
  check_refusal(folder.write("cut.json", read_contents(file, 200)),
                "cut.json: cannot be replayed: parse error at line");

  const ProcessResult cured =
      parpath("replay {}", {with_change([](Json& json) { json["schedule"].clear(); })});
  CHECK(cured.status == 0);
  check_says(cured.err, "was wrong-answer when the file was written, and is now none");

  folder.write("my hills.off", as_off(random_surface(2, 12)));
  check_refusal(file, "my hills.off has changed");
}

TEST_CASE_FIXTURE(FoundFailure,
                  "exploring again overwrites no other failure, with any number of jobs") {
  const auto explore = [&](const std::string& more) {
    return wrong_answer_of(parpath("explore " + query + " --schedules 1200 --json --out {} " + more,
                                   {terrain, folder.path("out")}));
  };
  CHECK(explore("--jobs 1") == failure);
  CHECK(explore("--seed 5000")["file"] != file);
}

TEST_CASE("a replay file of format 1 still replays, to the nanosecond") {
  const ProcessResult result =
      parpath("replay {}", {PARPATH_SOURCE_FOLDER "/tests/released/files/first-failure.json"});
  CHECK(result.status == 1);
  CHECK(result.err.empty());
  check_says(result.out, "wrong-answer: rank 7 declared termination at 10.314933ms");
}

TEST_CASE("a run that saves over its own input is not replayed on the new one") {
  const TestFolder folder;
  const std::string solution = folder.path("grid.solution");
  parpath_json("all-pairs --graph gen:grid,side=4 --ranks 2 --save {}", {solution});
  parpath_json(
      "all-pairs --ranks 2 --load {} --update {} --save {} --record {}",
      {solution, folder.write("changes.txt", "1 2 1\n"), solution, folder.path("run.json")});
  check_bad_input(parpath("replay {}", {folder.path("run.json")}), "has changed since");
}

// Set RECORDINGS=20 for more.
TEST_CASE("a real run replays in the simulator with the same counters and answer") {
  const TestFolder folder;
  const char* chosen = std::getenv("RECORDINGS");
  for (int i = 0; i < (chosen == nullptr ? 3 : std::stoi(chosen)); ++i) {
    const std::array<const char*, 3> variants{
        "", "--from cell:9,9 --tile 100 --termination four-counter",
        "--batch 5 --termination dijkstra-scholten"};
    const Json real = parpath_json(
        fmt::format("run --vertices 1500 --native --ranks 4 --record {{}} {}", variants[i % 3]),
        {folder.path("run.json")});
    CHECK(counters_of(parpath_json("replay {}", {folder.path("run.json")})) == counters_of(real));
  }

  Json tampered = Json::parse(read_contents(folder.path("run.json")));
  tampered["recording"][1]["work"]["node"] = 1;
  check_says(parpath("replay {}", {folder.write("run.json", tampered.dump())}).err,
             "the recording does not fit this run: rank 1");
}

TEST_CASE("a real run that hangs and is interrupted replays as a deadlock") {
  const TestFolder folder;
  // No rank reaches the target, so none starts the done token. Stop the run once all have called.
  const std::string script = R"sh("$@" &
    waiting() { for file in "$TMPDIR"/parpath-*/recording-*; do [ -n "$(tr -d '\0' <"$file")" ] || return; done; }
    until waiting 2>/dev/null; do sleep 0.05; done; sleep 0.5; kill $!; wait $!)sh";
  std::vector<std::string> command{"env", "TMPDIR=" + folder.path(), "sh", "-c", script, "sh"};
  std::ranges::copy(command_line("run --terrain {} --from 1 --to 5 --native --ranks 2 "
                                 "--termination double-token --record {}",
                                 {folder.write("two.obj", two_islands), folder.path("hung.json")}),
                    std::back_inserter(command));
  CHECK(run_process(command).status == 128 + SIGTERM);

  const ProcessResult replayed = parpath("replay {} --json", {folder.path("hung.json")});
  CHECK(replayed.status == 1);
  const Json result = Json::parse(replayed.out);
  CHECK(result["failure"]["kind"] == "deadlock");
  CHECK(result["processed_by_rank"] == Json{21, 0});
  check_says(result["failure"]["explanation"], "ranks 0-1 for updates or");
}

TEST_CASE("a real run that is interrupted at work replays up to there") {
  const TestFolder folder;
  const std::string file = folder.path("run.json");
  parpath_json("run --vertices 1500 --native --ranks 2 --record {}", {file});
  Json json = Json::parse(read_contents(file));
  json["recording"][1] = {{"last_call", 0}, {"work", Json::object()}, {"receipts", Json::array()}};
  const ProcessResult result = parpath("replay {}", {folder.write("run.json", json.dump())});
  CHECK(result.status == 0);
  check_says(result.out, "stopped while it could still go on");
}

}  // namespace parpath::test
