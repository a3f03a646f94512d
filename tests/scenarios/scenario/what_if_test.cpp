#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// Two ranks with a node each: all that they do is add up the answer, by one message of 48 bytes.
Json one_message(const std::string& options) {
  return parpath_json(
      "all-pairs --graph gen:netgen,nodes=2,arcs=2 --timing-only --ranks 2 --cpu-speed 1e6x" +
      options);
}

double sum_over_ranks(const Json& result, const char* key) {
  double sum = 0;
  for (const Json& rank : result["ranks"]) sum += rank[key].get<double>();
  return sum;
}

}  // namespace

TEST_CASE("latency, bandwidth and overhead are what they are set to, on any topology") {
  const auto time_of = [](const std::string& options) {
    return one_message(options)["time_s"].get<double>();
  };
  const double bytes = one_message("")["bytes"].get<double>() + 16;
  CHECK(time_of(" --latency 1ms --overhead 20us --bandwidth 8Mbit/s") ==
        near(1e-3 + 2 * 20e-6 + bytes / 1e6, 1e-4));
  CHECK(time_of(" --latency 2x --overhead 0.5x --bandwidth 0.01x") ==
        near(100e-6 + 15e-6 + bytes / 0.7e6, 1e-4));
  CHECK(time_of(" --platform sunfire --latency 50us --overhead 0 --bandwidth 1e6x") ==
        near(50e-6, 1e-4));
  // Ranks 0 and 1 hang from one switch, so they cross two of the four links of the longest route.
  CHECK(time_of(" --platform infiniband --latency 1ms --overhead 0") == near(0.5e-3, 1e-4));
}

TEST_CASE("the processors' what-ifs scale the work that they name") {
  const std::string query = "run --graph gen:grid,side=100 --from 1 --ranks 1 --algorithm lanthier";
  const auto time_of = [&](const std::string& options) {
    return parpath_json(query + options)["time_s"].get<double>();
  };
  const double usual = time_of("");
  CHECK(time_of(" --cpu-speed 4x") == near(usual / 4, 1e-3));
  CHECK(time_of(" --slow-rank 0:3x") == near(usual * 3, 1e-3));
  CHECK(time_of(" --work-scale 5x") - usual ==
        near(2 * (time_of(" --work-scale 3x") - usual), 1e-3));
  CHECK(time_of(" --cpu-speed 0.01x --noise 0.5") == near(150 * usual, 0.05));
}

TEST_CASE("slow communication and more cores change the time and not the answer") {
  const std::string query =
      "run --vertices 200 --steiner 2 --ranks 4 --algorithm lanthier --verify";
  const Json fast = parpath_json(query);
  for (const char* slower :
       {" --communication slow", " --message-bytes 9000", " --poll-cost 50us"}) {
    const Json slow = parpath_json(query + slower);
    CHECK(slow["time_s"] > fast["time_s"].get<double>() * 1.1);
    CHECK(slow["ranks"] == parpath_json(query + slower + " --no-shortcuts")["ranks"]);
  }
  CHECK(parpath_json(query +
                     " --style shared --platform now --cores-per-node 4")["machine"]["cores"] ==
        16 * 4);
}

TEST_CASE("the modern platforms join every two ranks") {
  for (const std::string platform : {"infiniband", "dragonfly", "cloud"})
    CHECK(parpath_json("run --graph gen:netgen,nodes=2000 --from 1 --partition cyclic --ranks 100 "
                       "--verify --platform " +
                       platform)["verified"] == true);
}

TEST_CASE("a diagnosis adds up, and its best remedy gives the time that it promises") {
  for (const std::string query :
       {"run --vertices 300 --steiner 2 --ranks 4 --algorithm lanthier",
        "all-pairs --graph gen:netgen,nodes=80 --ranks 4 --broadcast tree",
        "paths --vertices 60 --steiner 2 --epsilon 0.01 --ranks 4 --schedule bfs"}) {
    const Json result = parpath_json(query + " --diagnose");
    const Json& diagnosis = result["diagnosis"];
    double whole = 0;
    for (const char* part :
         {"useful_s", "wasted_work_s", "communication_s", "idle_s", "termination_s"})
      whole += diagnosis[part].get<double>();
    CHECK(whole == near(4 * result["time_s"].get<double>()));
    CHECK(diagnosis["idle_s"].get<double>() <= sum_over_ranks(result, "idle_s"));
    const Json& path = diagnosis["critical_path"];
    CHECK(path["compute_s"].get<double>() + path["communication_s"].get<double>() +
              path["network_s"].get<double>() ==
          near(result["time_s"]));
    for (const Json& remedy : diagnosis["remedies"]) {
      if (remedy["options"] == "--overhead 0.5x")
        CHECK(parpath_json(query + " --overhead 0.5x")["time_s"] == remedy["time_s"]);
    }
    CHECK(diagnosis["remedies"].size() >= 4);
  }
}

TEST_CASE("a what-if that could be misread is refused") {
  for (const auto& [options, cause] : {std::pair{"--latency 10", "with its unit"},
                                       {"--bandwidth 100", "100MB/s"},
                                       {"--slow-rank 16:2", "below 16"},
                                       {"--cpu-speed 0", "a factor"},
                                       {"--native --noise 0.1", "no --native"}}) {
    const ProcessResult result = parpath(std::string("run ") + options);
    check_bad_input(result, cause);
  }
}

TEST_CASE("a what-if that cannot take effect is refused, and SimGrid's own extras do no harm") {
  const TestFolder folder;
  const auto run_on = [&](const std::string& body, const std::string& options) {
    const std::string xml =
        "<?xml version='1.0'?>\n<!DOCTYPE platform SYSTEM "
        "\"https://simgrid.org/simgrid.dtd\">\n<platform version='4.1'>" +
        body + "</platform>";
    return parpath("run --graph gen:grid,side=9 --from 1 --ranks 2 --json --platform {} " + options,
                   {folder.write("p.xml", xml)});
  };
  const std::string peer =
      "<peer id='{}' coordinates='{} 0 0' speed='1Gf' bw_in='1GBps' bw_out='1GBps'/>";
  const std::string peers = "<zone id='z' routing='Vivaldi'>" +
                            fmt::format(fmt::runtime(peer), "a", 0) +
                            fmt::format(fmt::runtime(peer), "b", 1) + "</zone>";
  CHECK(run_on(peers, "--bandwidth 2x").status == 0);
  check_bad_input(run_on(peers, "--latency 2x"), "Vivaldi");
  check_bad_input(run_on(peers, "--cores-per-node 2"), "<peer>");
  check_bad_input(run_on(peers, "--overhead 2x"), "none to scale");
  check_bad_input(parpath("run --vertices 50 --style shared --platform smp4 --latency 2x"),
                  "sends no messages");

  const auto pair_with = [](const char* attributes) {
    return fmt::format(
        "<zone id='z' routing='Full'><host id='a' speed='1Gf' {}/><host id='b' speed='1Gf'/><link "
        "id='l' bandwidth='1GBps' "
        "latency='5us'/><route src='a' dst='b'><link_ctn id='l'/></route></zone>",
        attributes);
  };
  const auto time_of = [](const ProcessResult& result) {
    return Json::parse(result.out)["time_s"];
  };
  const Json plain = time_of(run_on(pair_with(""), ""));
  const std::string extras =
      "<config><prop id='smpi/init' value='0.01'/><prop id='tracing' value='yes'/></config>" +
      pair_with("speed_file='a.profile'");
  CHECK(time_of(run_on(extras, "")) == plain);
  CHECK(time_of(run_on(extras, "--no-shortcuts")) == plain);
  check_says(run_on(extras, "").err, "at full speed");
}

}  // namespace parpath::test
