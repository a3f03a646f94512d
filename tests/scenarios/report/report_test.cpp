#include <fmt/format.h>
#include <unistd.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// What a browser has made of the page, without its scripts. Requires that it drew so many charts,
/// and wrote nothing to its console.
std::string in_browser(const std::string& page, int chart_count) {
  const TestFolder profile;
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--enable-logging=stderr",
                                   "--virtual-time-budget=20000",
                                   "--user-data-dir=" + profile.path(),
                                   "--dump-dom",
                                   "file://" + page};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const ProcessResult browser = run_process(command);
  REQUIRE_MESSAGE(browser.status == 0, browser.err);
  CHECK_MESSAGE(browser.err.find("CONSOLE") == std::string::npos, browser.err);
  const std::size_t body = browser.out.find("<body");
  std::string shown = browser.out.substr(body, browser.out.find("</main>") - body);
  check_says(shown.substr(0, 40), fmt::format("data-charts=\"{}\"", chart_count));
  return shown;
}

}  // namespace

TEST_CASE("each kind of report draws in a browser") {
  const TestFolder folder;
  const std::string page = folder.path("report.html");
  for (const auto& [command, charts] :
       {std::pair{"run --vertices 200 --steiner 2 --ranks 4 --algorithm lanthier", 6},
        {"run --vertices 200 --steiner 2 --ranks 1 --native", 2},
        {"run --graph gen:netgen,nodes=200 --from 1 --style shared --algorithm slf", 3},
        {"paths --vertices 60 --steiner 2 --epsilon 0.01 --ranks 4 --diverse 3", 7}}) {
    CAPTURE(command);
    parpath_json(std::string(command) + " --report {}", {page});
    check_says(in_browser(page, charts), "Each rank's time");
  }
  CHECK(parpath("replay {} --report {}",
                {PARPATH_SOURCE_FOLDER "/tests/released/files/first-failure.json", page})
            .status == 1);
  check_says(read_contents(page), "work in flight at the failure\",\"updates message");
  check_says(in_browser(page, 6), "The failure: ");
}

TEST_CASE("a report of 1,024 ranks is small, and says what it has grouped") {
  const TestFolder folder;
  REQUIRE(parpath("run --vertices 3000 --steiner 0 --from 5 --ranks 1024 --algorithm lanthier "
                  "--batch 64 --record {}",
                  {folder.path("run.json")})
              .status == 0);
  REQUIRE(
      parpath("replay {} --report {}", {folder.path("run.json"), folder.path("big.html")}).status ==
      0);
  CHECK(std::filesystem::file_size(folder.path("big.html")) < 10'000'000);
  check_says(in_browser(folder.path("big.html"), 5), "groups of 16");
}

TEST_CASE("a user's text stays text in a study's report") {
  const TestFolder folder;
  const std::string markup = "</script><img src=x onerror=console.log(1)>";
  const std::string study = fmt::format(
      "title = '{0}'\ncharts = ['speedup']\npublished = [{{ claim = '{0}', measure = 'speedup', "
      "where = {{ ranks = 2 }}, value = 1 }}]\n"
      "[options]\nvertices = 50\nranks = [2, 3]\n[[case]]\nname = '{0}'\n[[case]]\nname = "
      "'b'\nlatency = '2x'\n",
      markup);
  parpath_json("study {} --out {}", {folder.write("s.toml", study), folder.path("out")});
  check_says(in_browser(folder.path("out/report.html"), 1), "<h1>&lt;/script&gt;&lt;img");
}

TEST_CASE("a trace accounts for each rank's time, and pairs the ends of each message") {
  const TestFolder folder;
  const std::string query = "run --vertices 100 --steiner 1 --ranks 3 --trace {}";
  const Json result = parpath_json(query, {folder.path("t.json")});
  const Json trace = Json::parse(read_contents(folder.path("t.json")));
  std::map<std::string, double> sums;
  for (const Json& event : trace["traceEvents"]) {
    sums[event["ph"]] += 1;
    if (event["ph"] == "X" && event["tid"] == 1)
      sums[event["name"]] += event["dur"].get<double>() / 1e6;
  }
  for (const std::string state : {"compute", "communication", "idle"})
    CHECK(sums[state] == near(result["ranks"][0][state + "_s"]));
  CHECK(sums["s"] == sums["f"]);
  CHECK(sums["s"] == near(result["messages"], 0.1));

  parpath_json(query, {folder.path("t.paje")});
  const std::string paje = read_contents(folder.path("t.paje"));
  CHECK(std::ranges::count_if(split(paje, '\n'), [](std::string_view line) {
          return line.starts_with("6 ");
        }) == sums["s"]);
}

}  // namespace parpath::test
