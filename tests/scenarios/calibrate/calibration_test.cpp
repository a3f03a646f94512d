#include "scenarios/calibrate/calibration.hpp"

#include "algorithms/support/random.hpp"
#include "platforms/price_curve.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

TEST_CASE("a price is level beyond its sizes, and straight between them by the logarithm") {
  const PriceCurve curve = present(PriceCurve::parse("100:10; 10000:30"));
  CHECK(curve.at(1) == 10);
  CHECK(curve.at(1000) == near(20));
  CHECK(curve.at(1e9) == 30);
  CHECK(present(PriceCurve::parse("7")).at(1e6) == 7);
  for (const char* bad : {"", "-1", "nan", "1;2", "9:1;9:2", "0:1", "1:2:3", "1:x", "inf:1"})
    CHECK_MESSAGE(!PriceCurve::parse(bad), bad);
}

TEST_CASE("the fit finds the prices that made the times") {
  FittedPrices truth;
  truth.seconds[static_cast<std::size_t>(Work::node)] = {20e-9, 30e-9, 90e-9};
  truth.seconds[static_cast<std::size_t>(Work::raster_arc)] = {2e-9, 2e-9, 3e-9};
  Random random(6);
  std::vector<TimedWork> timings(60);
  for (TimedWork& timing : timings) {
    timing.work[Work::node] = 1000;
    timing.work[Work::raster_arc] = 1000 * (1 + random.below(40));
    timing.working_set_bytes = std::exp2(17 + random.below(11));
    timing.seconds = truth.seconds_for(timing);
  }
  const FittedPrices fitted = FittedPrices::to(timings);
  for (const Work kind : {Work::node, Work::raster_arc}) {
    for (std::size_t size = 0; size < FittedPrices::sizes.size(); ++size) {
      const auto row = static_cast<std::size_t>(kind);
      CHECK(fitted.seconds[row][size] == near(truth.seconds[row][size], 0.05));
    }
  }
}

TEST_CASE("a message's time is split into overheads, latency and bandwidth") {
  const MessageModel model = MessageModel::of(
      {1e-6, {2e-6, 2e-6, 2e-6, 3e-6}, {4e-6, 4e-6, 4e-6, 4e-6}, {16e-6, 0, 0, 33.384e-6}});
  CHECK(model.receive_s[0] == near(3e-6));
  CHECK(model.latency_s == near(10e-6));
  CHECK(model.bytes_per_s == near(1e9));
}

TEST_CASE("the simulator prices work by the working set, and by the cores that are busy") {
  const TestFolder folder;
  const auto compute_s = [&](const std::string& properties, const std::string& ranks) {
    const std::string platform = folder.write(
        "p.xml",
        "<?xml version='1.0'?><!DOCTYPE platform SYSTEM 'https://simgrid.org/simgrid.dtd'>"
        "<platform version='4.1'><zone id='z' routing='Full'><host id='a' core='3' speed='1Gf'>" +
            properties + "</host></zone></platform>");
    return parpath_json(
               "all-pairs --graph gen:netgen,nodes=64 --algorithm floyd-rows --platform {} "
               "--ranks " +
                   ranks,
               {platform})["ranks"][0]["compute_s"]
        .get<double>();
  };
  const auto row_cell = [](const std::string& price) {
    return "<prop id='parpath/price/row_cell' value='" + price + "'/>";
  };
  CHECK(compute_s(row_cell("1:9;2:70"), "1") == compute_s(row_cell("70"), "1"));
  CHECK(compute_s(row_cell("1e8:9;1e9:70"), "1") == compute_s(row_cell("9"), "1"));
  const std::string crowding = "<prop id='parpath/crowding' value='2'/>";
  CHECK(compute_s(crowding, "1") == compute_s("", "1"));
  CHECK(compute_s(crowding, "2") == near(1.5 * compute_s("", "2"), 0.02));  // One waits a little.
}

TEST_CASE("a calibrated platform grows, and validate compares it with real runs") {
  const TestFolder folder;
  const std::string platform = folder.path("my machine.xml");
  const ProcessResult made = parpath("calibrate --quick --transport tcp --out {}", {platform});
  REQUIRE_MESSAGE(made.status == 0, made.err);
  check_says(made.out, "Noise");
  CHECK(parpath_json("run --vertices 300 --ranks 300 --verify --platform {}",
                     {platform})["verified"] == true);

  const Json alone =
      parpath_json("validate --rounds 2 --only dijkstra --platform {}", {platform})["scenarios"][0];
  CHECK(alone["processed"]["simulated"] == alone["processed"]["native"]);
  CHECK(alone["time_s"]["error"].get<double>() ==
        near(alone["time_s"]["simulated"].get<double>() / alone["time_s"]["native"].get<double>() -
             1));
}

}  // namespace parpath::test
