// A replay file states the prices, sizes and tuning of its run.
#include <doctest/doctest.h>

#include "algorithms/runtime/tuning.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

struct RecordedRun {
  Json changed(const std::string& pointer, const Json& value) const {
    Json json = Json::parse(read_contents(file));
    json[Json::json_pointer("/settings/" + pointer)] = value;
    return json;
  }

  ProcessResult replay(const Json& json) const {
    return parpath("replay {} --json", {folder.write("changed.json", json.dump())});
  }

  TestFolder folder;
  std::string file = folder.path("run.json");
  // On that platform, prices follow the working set.
  Json result = parpath_json(
      "run --terrain gen:even,vertices=4000 --from 1 --ranks 4 --partition front --platform {} "
      "--record {}",
      {PARPATH_SOURCE_FOLDER "/tests/released/files/calibrated.xml", file});
};

}  // namespace

TEST_CASE_FIXTURE(RecordedRun, "a replay goes by the settings in its file, and not by today's") {
  const Json again = parpath_json("replay {} --verify", {file});
  CHECK(again["query_s"] == result["query_s"]);
  CHECK(again["ranks"][1]["idle_s"] == result["ranks"][1]["idle_s"]);

  const std::vector<std::pair<std::string, Json>> changes{
      {"default_prices/cleared_byte", 0}, {"tuning/longest_sweep", 2},
      {"sizes/working_set_bytes", 1e9},   {"sizes/problem_bytes/2", 1000000000},
      {"tuning/least_bucket", 100},       {"tuning/ring_depth", 4},
      {"tuning/first_wavefront", true},   {"tuning/credit_window", 2}};
  for (const auto& change : changes) {
    const Json other = Json::parse(replay(changed(change.first, change.second)).out);
    CHECK_MESSAGE(other["query_s"] != result["query_s"], change.first);
    CHECK(other["distance_max"] == result["distance_max"]);
  }
}

TEST_CASE_FIXTURE(RecordedRun, "a setting that is missing, unknown or out of range is named") {
  check_bad_input(replay(changed("tuning/first_batch", 0)), "settings.tuning.first_batch is 0");
  check_bad_input(replay(changed("tuning/longest_sweep", 1.5)), "must be a whole number");
  check_bad_input(replay(changed("tuning/least_buckets", 100)), "a power of two");
  check_bad_input(replay(changed("tuning/speed", 1)), "settings.tuning.speed is unknown");
  check_bad_input(replay(changed("machine/crowding", "none")), "must be one of busy-cores");
  check_bad_input(replay(changed("sizes/message_bytes", 8)), "must be 16384");
  check_bad_input(replay(changed("sizes/problem_bytes", {1})), "a number for each rank");
  check_bad_input(replay(changed("default_prices", Json::object())),
                  "default_prices.node is missing");
}

TEST_CASE("a file of format 2 gives the run that it gave when it was written") {
  const Json result =
      parpath_json("replay {}", {PARPATH_SOURCE_FOLDER "/tests/scenarios/launch/format-2.json"});
  CHECK(result["query_s"] == 0.022821912);
  CHECK(result["processed"] == 1116);
}

TEST_CASE("every value of the tuning is listed for replay files") {
  Tuning tuning;
  const auto* end = reinterpret_cast<const std::byte*>(&tuning);
  // Only padding lies between one that is listed and the next.
  Tuning::for_each(tuning, [&](const std::string& name, auto& value, double least) {
    const auto* start = reinterpret_cast<const std::byte*>(&value);
    CHECK_MESSAGE(start - end < static_cast<int>(alignof(decltype(value))), "one before ", name);
    CHECK(value >= least);
    end = start + sizeof value;
  });
  CHECK(reinterpret_cast<const std::byte*>(&tuning + 1) - end < static_cast<int>(alignof(Tuning)));
}

}  // namespace parpath::test
