#include <doctest/doctest.h>

#include <filesystem>

#include "tests/support/program.hpp"
#include "tests/support/skip.hpp"

namespace parpath::test {

TEST_CASE("a platform made from point-to-point benchmarks predicts real clusters' collectives") {
  const std::string folder = PARPATH_SOURCE_FOLDER "/../shared/clusters";
  if (skips_without("../shared/clusters", !std::filesystem::exists(folder))) return;
  // A few points above the errors in docs/accuracy.md.
  const std::map<std::string, double> most_errors{
      {"alaska-ib", 0.38}, {"alaska-roce", 0.25}, {"archer2", 0.29}, {"cirrus", 0.32}};
  const Json clusters = parpath_json("validate --published --clusters {}", {folder})["clusters"];
  CHECK(clusters.size() == most_errors.size());
  for (const Json& cluster : clusters) {
    CAPTURE(cluster["name"]);
    CHECK(cluster["median_fitted_error"] < 0.02);
    CHECK(cluster["median_predicted_error"] < most_errors.at(cluster["name"]));
  }
}

}  // namespace parpath::test
