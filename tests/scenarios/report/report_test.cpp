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
/// which fit its width, and wrote nothing to its console.
std::string in_browser(const std::string& page, int chart_count, int width = 1200) {
  const TestFolder profile;
  // Chromium makes no window as narrow as a phone.
  const std::string narrowed =
      profile.write("page.html", fmt::format("{}<style>html {{ width: {}px }}</style>{}",
                                             "<!DOCTYPE html>", width, read_contents(page)));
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
                                   "file://" + narrowed};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const ProcessResult browser = run_process(command);
  REQUIRE_MESSAGE(browser.status == 0, browser.err);
  CHECK_MESSAGE(browser.err.find("CONSOLE") == std::string::npos, browser.err);
  const std::size_t body = browser.out.find("<body");
  std::string shown = browser.out.substr(body, browser.out.find("</main>") - body);
  check_says(shown.substr(0, 60), fmt::format(R"(data-charts="{}" data-fits="true")", chart_count));
  return shown;
}

}  // namespace

TEST_CASE("each kind of report draws in a browser") {
  const TestFolder folder;
  const std::string page = folder.path("report.html");
  for (const auto& [command, charts] :
       {std::pair{"run --vertices 200 --steiner 2 --ranks 4 --algorithm lanthier", 7},
        {"run --vertices 200 --steiner 2 --ranks 1 --native", 2},
        {"run --graph gen:netgen,nodes=200 --from 1 --style shared --algorithm slf", 3},
        {"paths --vertices 60 --steiner 2 --epsilon 0.01 --ranks 4 --diverse 3", 7}}) {
    CAPTURE(command);
    parpath_json(std::string(command) + " --report {}", {page});
    for (const int width : {1200, 375})
      check_says(in_browser(page, charts, width), "Each rank's time");
  }
  CHECK(parpath("replay {} --report {}",
                {PARPATH_SOURCE_FOLDER "/tests/released/files/first-failure.json", page})
            .status == 1);
  check_says(read_contents(page), "work in flight at the failure\",\"updates message");
  check_says(in_browser(page, 7, 375), "The failure: ");
}

TEST_CASE("figures are SVG and CSV, change no result, and replace no file of the user's") {
  const TestFolder folder;
  const std::string query = "run --vertices 200 --steiner 1 --ranks 4 --repeats 1";
  const Json drawn = parpath_json(query + " --figures {}", {folder.path("figures")});
  CHECK(without_host(drawn) == without_host(parpath_json(query + " --diagnose")));
  const std::string map = read_contents(folder.path("figures/map.svg"));
  for (const char* part :
       {"<svg", "data:image/png;base64,", "Longitude (degrees)", "5 km", "Cost to reach (m)"})
    check_says(map, part);
  const std::string shares = read_contents(folder.path("figures/time-shares.csv"));
  check_says(shares, "Share of the processor time (%)\nuseful,");
  parpath_json(query + " --figures {}", {folder.path("figures")});

  const std::string mine = folder.write("map.csv", "mine");
  const ProcessResult refused = parpath(query + " --figures {}", {folder.path()});
  CHECK(refused.status == 2);
  check_says(refused.err, "a map.csv that parpath did not draw");
  CHECK(read_contents(mine) == "mine");
}

TEST_CASE("a study's charts have plain ticks, units and the ideal line") {
  const TestFolder folder;
  const std::string study =
      folder.write("s.toml", "[options]\nvertices = 200\nsteiner = 1\nranks = [4, 16, 64]\n");
  parpath_json("study {} --repeats 1 --out {} --figures {}",
               {study, folder.path("out"), folder.path("out")});
  const std::string chart = read_contents(folder.path("out/query_speedup.svg"));
  for (const char* text : {">4<", ">16<", ">64<", ">ideal<", ">Ranks<"}) check_says(chart, text);
  check_says(read_contents(folder.path("out/query_s.svg")), "Time of a query (ms)");
  in_browser(folder.path("out/report.html"), 4, 375);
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
  check_says(in_browser(folder.path("big.html"), 6), "groups of 16");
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
