#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "scenarios/study/study_plan.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

constexpr const char* small_study = R"(queries = 3
[options]
vertices = 300
steiner = 1
platform = ["beowulf", "sunfire"]
ranks = [2, "2x2"]
)";

std::size_t finished_runs(const std::string& out) {
  std::size_t count = 0;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(out + "/runs", absent))
    count += entry.path().extension() == ".json" ? 1 : 0;
  return count;
}

}  // namespace

TEST_CASE("a study's point is what the same run gives by itself") {
  const TestFolder folder;
  const Json study =
      parpath_json("study {} --out {}", {folder.write("s.toml", small_study), folder.path("out")});
  REQUIRE(study["points"].size() == 4);
  const Json& run = study["points"][3]["runs"][1];
  const Json alone = parpath_json(
      "run --vertices 300 --steiner 1 --platform sunfire --ranks 4 --baseline --from {} --to {}",
      {run["from"], run["to"]});
  for (const char* key : {"time_s", "cost", "speedup", "efficiency", "over_processing"})
    CHECK(run["measures"][key] == alone[key]);
  CHECK(finished_runs(folder.path("out")) ==
        (4 + 2 + 2) * 3);  // With two baselines, and two ends of a likely range.
  CHECK(split(trim(read_contents(folder.path("out/results.csv"))), '\n').size() == 1 + 4 * 3);
}

TEST_CASE("a study names each point's method, and takes no change of it for the machine's limit") {
  const TestFolder folder;
  const std::vector<std::string> files{
      folder.write("s.toml", "[options]\nvertices = 100\nsteiner = 1\nranks = [2, 90]\n"),
      folder.path("out")};
  const std::string table = parpath("study {} --out {}", files).out;
  check_says(table, "wavefront, patches");
  check_says(table, "More ranks stop paying after 2");
  check_says(read_contents(folder.path("out/results.csv")), ",wavefront,patches\n");

  for (const auto& entry : std::filesystem::directory_iterator(folder.path("out/runs"))) {
    Json run = Json::parse(read_contents(entry.path()));
    if (run["ranks"] == 90) run["partition"] = "stripes";
    write_file(entry.path(), run.dump());
  }
  const Json verdict = parpath_json("study {} --out {}", files)["verdict"];
  CHECK(verdict["limit"] == "change of method");
  check_says(verdict["text"].get<std::string>(),
             "At 90 the method changes from wavefront, patches to wavefront, stripes");
}

TEST_CASE("the results are the same for any jobs or shards, and after a kill or Ctrl-C") {
  const TestFolder folder;
  const std::string file = folder.write("s.toml", small_study);
  const auto results_in = [&](const std::string& out) {
    return read_contents(folder.path(out + "/results.csv")) +
           read_contents(folder.path(out + "/results.json"));
  };
  parpath_json("study {} --out {} --jobs 1", {file, folder.path("serial")});
  for (const char* shard : {"2/3", "1/3", "3/3"})
    CHECK(parpath("study {} --out {} --shard {}", {file, folder.path("shards"), shard}).status ==
          0);
  check_says(parpath("study {} --out {}", {file, folder.path("shards")}).err,
             "0 runs to make, 18 finished");
  CHECK(results_in("shards") == results_in("serial"));

  for (const std::string signal : {"KILL", "INT"}) {
    const std::string out = folder.path(signal);
    std::vector<std::string> command{
        "bash",
        "-c",
        R"(set -m; out=$1 signal=$2; shift 2; "$@" & until [ $(ls "$out/runs" | grep -c 'json$') -ge 3 ]; do sleep 0.01; done; kill -s $signal -- -$!; wait)",
        "-",
        out,
        signal};
    std::ranges::copy(command_line("study {} --out {} --jobs 2", {file, out}),
                      std::back_inserter(command));
    run_process(command);
    const std::size_t finished = finished_runs(out);
    CHECK(finished < 18);
    check_says(parpath("study {} --out {} --jobs 3", {file, out}).err,
               fmt::format("{} finished before", finished));
    CHECK(results_in(signal) == results_in("serial"));
  }
}

TEST_CASE("a study outlives a failing point, and runs again when its input has changed") {
  const TestFolder folder;
  const std::string file = folder.write(
      "s.toml", "[options]\ngraph = 'net.txt'\nfrom = ['=1+1', 'nowhere']\nranks = 2\n");
  const auto sum_with = [&](const char* edges) {
    folder.write("net.txt", edges);
    const ProcessResult result = parpath("study {} --out {} --json", {file, folder.path("out")});
    CHECK(result.status == 3);
    const Json points = Json::parse(result.out)["points"];
    check_says(points[1]["failures"][0], "no such node");
    return points[0]["measures"]["distance_sum"]["mean"];
  };
  CHECK(sum_with("from,to,weight\n=1+1,b,5\n") == 5);
  CHECK(sum_with("from,to,weight\n=1+1,b,7\n") == 7);
  check_says(read_contents(folder.path("out/results.csv")), ",'=1+1,");
}

TEST_CASE("weak scaling grows the input with the ranks, and compares with one rank's share") {
  const TestFolder folder;
  const Json points = parpath_json(
      "study {} --out {}",
      {folder.write(
           "s.toml",
           "[options]\ngraph = 'gen:netgen,nodes=200*ranks'\nfrom = 1\nranks = [1, '2x2']\n"),
       folder.path("out")})["points"];
  const auto mean = [&](int point, const char* measure) {
    return points[point]["measures"][measure]["mean"].get<double>();
  };
  CHECK(mean(1, "reached") == 800);
  CHECK(mean(1, "efficiency") == near(mean(0, "time_s") / mean(1, "time_s")));
}

TEST_CASE("a fault in a study's file is named with its line") {
  const TestFolder folder;
  for (const auto& [text, cause] :
       {std::pair{"[options]\n\nplatfrom = 'now'\n",
                  "s.toml:3: unknown key platfrom; did you mean platform?"},
        {"queriez = 3\n", "s.toml:1: unknown key queriez; did you mean queries?"},
        {"ranks = 4\n", "goes under [options]"},
        {"format = 2\n", "reads format 1"},
        {"[options]\nranks = []\n", "s.toml:2: the list is empty"},
        {"[options]\nepsilon = 1\n", "run cannot use epsilon"},
        {"charts = ['sped']\n", "s.toml:1: sped is none of"},
        {"[options\n", "s.toml:1: not TOML"},
        {"[options]\nranks = 0\n", "no point can run: --ranks 0"}}) {
    const ProcessResult result =
        parpath("study {} --out {}", {folder.write("s.toml", text), folder.path("out")});
    check_bad_input(result, cause);
  }
  CHECK_FALSE(std::filesystem::exists(folder.path("out")));
}

TEST_CASE("every point of every built-in study is a valid scenario, and every claim has points") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(built().studies())) {
    if (entry.is_directory()) continue;
    CAPTURE(entry.path());
    const StudyFile study = StudyFile::read(entry.path(), {});
    const StudyPlan plan = StudyPlan::of(study, built());
    for (const StudyRun& run : plan.runs) CHECK_NOTHROW(make_scenario(run.arguments, built()));
    for (const Published& claim : study.published) {
      CHECK_MESSAGE(std::ranges::any_of(plan.points,
                                        [&](const StudyPoint& point) {
                                          return std::ranges::includes(point.at, claim.where);
                                        }),
                    claim.claim);
    }
    ++count;
  }
  CHECK(count > 20);
}

TEST_CASE("--set tells the study's seed from the option") {
  const TestFolder folder;
  const std::string path = folder.write("s.toml", "seed = 4\nqueries = 1\n");
  const StudyFile own = StudyFile::read(path, {"seed=7", "baseline=false"});
  CHECK(own.seed == 7);
  CHECK(own.has_baseline == false);
  CHECK(own.options.empty());
  const StudyFile option = StudyFile::read(path, {"options.seed=7"});
  CHECK(option.seed == 4);
  CHECK(option.options.at(0).option == option_named("seed"));
}

TEST_CASE("a study may be in Windows-1252, but not empty") {
  const TestFolder folder;
  const std::string study = folder.write(
      "s.toml",
      "title = '\xc9tude'\n[options]\ngraph = 'gen:grid,side=3'\nfrom = '1'\nranks = 1\n");
  CHECK(parpath_json("study {} --out {}", {study, folder.path("out")})["title"] == "Étude");
  for (const char* text : {"", "# nothing\ntitle = 'None'\n[options]\n"})
    check_bad_input(
        parpath("study {} --out {}", {folder.write("s.toml", text), folder.path("out")}),
        "the study is empty");
}

}  // namespace parpath::test
