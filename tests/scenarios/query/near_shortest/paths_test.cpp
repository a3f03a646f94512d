#include <fmt/format.h>

#include <fstream>
#include <set>

#include "algorithms/near_shortest/paths_task.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

using Path = std::vector<int>;
using CostOfPath = std::map<Path, double>;

/// From node 1 to the last, with loops, parallel arcs and cycles of no cost.
struct SmallNetwork {
  static constexpr int size = 9;

  explicit SmallNetwork(Random& random) {
    constexpr int arc_count = 45;
    text = fmt::format("p sp {} {}\n", size, arc_count);
    for (int i = 0; i < arc_count; ++i) {
      const int tail = 1 + random.below(size);
      const int head = 1 + random.below(size);
      const double tenths = tail == 1 || head == size ? 3 + random.below(9) : random.below(3);
      text += fmt::format("a {} {} {}\n", tail, head, tenths / 10);
      double& cheapest = arcs.try_emplace({tail, head}, tenths).first->second;
      cheapest = std::min(cheapest, tenths);
    }
  }

  /// By trying every loopless path, in whole tenths so that ties are exact.
  CostOfPath paths_within(int percent) const {
    CostOfPath all;
    extend({1}, 0, all);
    double least = unreached;
    for (const auto& [path, cost] : all) least = std::min(least, cost);
    std::erase_if(all,
                  [&](const auto& entry) { return 100 * entry.second > (100 + percent) * least; });
    return all;
  }

  void extend(Path path, double cost, CostOfPath& all) const {
    if (path.back() == size) all[path] = cost;
    const int tail = path.back();
    for (int head = 1; head <= size && tail != size; ++head) {
      if (!arcs.contains({tail, head}) || std::ranges::count(path, head) > 0) continue;
      path.push_back(head);
      extend(path, cost + arcs.at({tail, head}), all);
      path.pop_back();
    }
  }

  std::string text;
  std::map<std::pair<int, int>, double> arcs;
};

std::multimap<Path, double> read_list(const std::string& file) {
  std::multimap<Path, double> paths;
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);)
    paths.emplace(Json::parse(line)["path"], Json::parse(line)["cost"]);
  return paths;
}

void check_crossings(const std::string& file, const CostOfPath& truth) {
  std::map<int, int> visits;
  for (const auto& [path, cost] : truth) {
    for (const int node : path) ++visits[node];
  }
  std::string expected = "node,x,y,z,paths\n";
  for (const auto& [node, count] : visits) expected += fmt::format("{},,,,{}\n", node, count);
  CHECK(read_contents(file) == expected);
}

/// Each has the fewest inner nodes in common with those before it that any path has.
void check_diverse(const Json& diverse, const CostOfPath& truth) {
  std::set<int> used;
  const auto overlap = [&](const Path& path) {
    return std::count_if(path.begin() + 1, path.end() - 1,
                         [&](int node) { return used.contains(node); });
  };
  for (const Json& entry : diverse) {
    const Path path = entry["path"];
    CHECK(truth.contains(path));
    CHECK(std::ranges::none_of(truth, [&](const auto& other) {
      return other.first.size() > 2 && overlap(other.first) < overlap(path);
    }));
    used.insert(path.begin(), path.end());
  }
}

void check_against(const CostOfPath& truth, const Json& result, const TestFolder& folder) {
  const auto listed = read_list(folder.path("list.jsonl"));
  REQUIRE(listed.size() == truth.size());
  std::vector<double> costs;
  for (const auto& [path, tenths] : truth) {
    REQUIRE(listed.count(path) == 1);
    CHECK(listed.find(path)->second == near(tenths / 10));
    costs.push_back(tenths / 10);
  }
  std::ranges::sort(costs);
  REQUIRE(result["best"].size() == std::min<std::size_t>(7, truth.size()));
  for (std::size_t i = 0; i < result["best"].size(); ++i)
    CHECK(result["best"][i]["cost"] == near(costs[i]));
  for (const char* parts : {"histogram", "leaves", "ranks"}) {
    std::size_t sum = 0;
    for (const Json& part : result[parts]) sum += part["paths"].get<std::size_t>();
    CHECK(sum == truth.size());
  }
  CHECK(result["path_count"] == truth.size());
  check_crossings(folder.path("use.csv"), truth);
  check_diverse(result["diverse"], truth);
}

constexpr const char* many_paths =
    "paths --graph gen:grid,side=40,arcs=6240,max-weight=1 --from 1 --to 1600 --epsilon 0";

}  // namespace

TEST_CASE("every schedule lists the very paths that brute force finds") {
  const TestFolder folder;
  Random random(3);
  for (int round = 0; round < round_count(); ++round) {
    for (const std::string_view schedule : path_schedule_names) {
      for (const char* machine : {"1", "2 --native", "3 --seed 2", "5 --termination safra",
                                  "8 --termination dijkstra-scholten --seed 6", "19"}) {
        const SmallNetwork network(random);
        const int percent = std::array{0, 25, 50, 100, 200}[random.below(5)];
        const std::string command = fmt::format(
            "paths --graph {{}} --from 1 --to 9 --epsilon {} --schedule {} --poll-every 2 --best 7 "
            "--diverse 4 --verify "
            "--list-out {{}} --crossings-out {{}} --ranks {}",
            percent / 100.0, schedule, machine);
        CAPTURE(command);
        CAPTURE(network.text);
        check_against(network.paths_within(percent),
                      parpath_json(command, {folder.write("small.gr", network.text),
                                             folder.path("list.jsonl"), folder.path("use.csv")}),
                      folder);
      }
    }
  }
}

TEST_CASE("on terrains and rasters the count is that of plain ANSPR0") {
  for (const char* input :
       {"--vertices 60 --steiner 2 --epsilon 0.01",
        "--vertices 60 --steiner 1 --weight hiking --epsilon 0.03",
        "--cost gen:smooth,rows=12 --radius 2 --from cell:0,0 --to cell:11,9 --epsilon 0.05"}) {
    const Json result =
        parpath_json(fmt::format("paths {} --ranks 4 --verify --best 3 --diverse 3", input));
    CHECK(result["verified"] == true);
    CHECK(result["path_count"] > 20);
    CHECK(result["estimated_count"] == near(result["path_count"], 0.5));
  }
}

TEST_CASE("a path may be one node long, longer than a message, or not exist") {
  const TestFolder folder;
  std::string ladder = "p sp 3001 3012\n";
  for (int node = 1; node < 3000; ++node) ladder += fmt::format("a {} {} 1\n", node, node + 1);
  for (int rung = 0; rung < 13; ++rung)
    ladder += fmt::format("a {} {} 2\n", 2900 + 3 * rung, 2902 + 3 * rung);
  const std::string file = folder.write("ladder.gr", ladder);
  const std::string query =
      "paths --graph {} --epsilon 0 --ranks 3 --verify --schedule steal --from 1 --to ";
  const Json shared_out = parpath_json(query + "3000", {file});
  CHECK(shared_out["path_count"] == 1 << 13);
  CHECK(shared_out["ranks"][1]["paths"] > 0);
  CHECK(parpath_json(query + "1", {file})["path_count"] == 1);
  const Json none = parpath_json(query + "3001", {file});
  CHECK(none["path_count"] == 0);
  CHECK(none["cost"].is_null());
}

TEST_CASE("a direct arc is one of the diverse paths, and not the only one") {
  const TestFolder folder;
  const std::string file = folder.write("three.txt", "1 4 10\n1 2 5\n2 4 5.1\n1 3 5\n3 4 5.2\n");
  CHECK(
      parpath_json("paths --graph {} --from 1 --to 4 --epsilon 0.1 --diverse 5", {file})["diverse"]
          .size() == 3);
}

TEST_CASE("--max-paths stops at exactly that many, and is partial only if there are more") {
  for (const std::string_view schedule : path_schedule_names) {
    const Json result = parpath_json(
        fmt::format("{} --max-paths 12345 --ranks 7 --schedule {}", many_paths, schedule));
    CHECK(result["path_count"] == 12345);
    CHECK(result["partial"] == true);
  }
  const std::string twenty =
      "paths --graph gen:grid,side=4,arcs=48,max-weight=1 --from 1 --to 16 --epsilon 0 --ranks 3 "
      "--max-paths ";
  CHECK(parpath_json(twenty + "20")["partial"] == false);
  CHECK(parpath_json(twenty + "19")["partial"] == true);
}

TEST_CASE("--time-limit and Ctrl-C end a run with what it has") {
  for (const std::string machine : {" --ranks 4", " --ranks 2 --native"}) {
    const Json timed = parpath_json(many_paths + machine + " --time-limit 0.5 --best 2");
    CHECK(timed["partial"] == true);
    CHECK(timed["best"].size() == 2);

    std::vector<std::string> command{"timeout", "--preserve-status", "--foreground", "-s", "INT",
                                     "2"};
    std::ranges::copy(command_line(many_paths + machine + " --json"), std::back_inserter(command));
    const ProcessResult interrupted = run_process(command);
    REQUIRE(interrupted.status == 0);
    CHECK(Json::parse(interrupted.out)["partial"] == true);
    CHECK(Json::parse(interrupted.out)["path_count"] > 0);
  }
}

TEST_CASE("stealing survives exploration with a proven detector, and not with the done token") {
  const TestFolder folder;
  const std::string query =
      " --graph gen:grid,side=6,arcs=120,max-weight=1 --from 1 --to 36 --epsilon 0 --poll-every 4 "
      "--ranks 5 --platform sunfire";
  const std::string explore = "explore paths --out {}" + query;
  for (const char* options :
       {" --schedule steal --termination safra", " --termination dijkstra-scholten",
        " --max-paths 100", " --schedule central --levels 3 --max-paths 200"}) {
    CHECK(
        parpath_json(explore + options + " --schedules 100", {folder.path()})["failures"].empty());
  }
  const ProcessResult unsafe =
      parpath(explore + " --schedule steal --termination double-token --schedules 300 --json",
              {folder.path()});
  REQUIRE(unsafe.status == 1);
  check_says(parpath("replay {}", {Json::parse(unsafe.out)["failures"][0]["file"]}).out,
             "too early");

  const Json real =
      parpath_json("paths --vertices 60 --steiner 2 --epsilon 0.01 --native --ranks 3 --record {}",
                   {folder.path("run.json")});
  CHECK(parpath_json("replay {}", {folder.path("run.json")})["ranks"][1]["paths"] ==
        real["ranks"][1]["paths"]);
}

TEST_CASE("paths refuses what it cannot mean") {
  for (const auto& [options, cause] :
       {std::pair{"", "--epsilon is missing"},
        {" --epsilon -1", "from 0 to"},
        {" --epsilon 0 --from 1 --from 2 --to 3", "one --from and one --to"},
        {" --epsilon 0 --schedule bfs --threshold 0.5", "use slack"},
        {" --epsilon 0 --list-out x.txt", ".jsonl or .csv"},
        {" --epsilon 0 --crossings-out x.tif", "no cost raster"}}) {
    const ProcessResult result = parpath(std::string("paths --vertices 20") + options);
    check_bad_input(result, cause);
  }
}

}  // namespace parpath::test
