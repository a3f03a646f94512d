#include <doctest/doctest.h>

#include <filesystem>

#include "tests/support/program.hpp"
#include "tests/support/skip.hpp"

namespace parpath::test {

TEST_CASE("a platform made from point-to-point benchmarks predicts a real cluster's collectives") {
  const std::string folder = PARPATH_SOURCE_FOLDER "/../shared/clusters";
  if (skips_without("../shared/clusters", !std::filesystem::exists(folder))) return;
  const Json cluster =
      parpath_json("validate --published --only roce --clusters {}", {folder})["clusters"][0];
  CHECK(cluster["median_fitted_error"] < 0.02);
  CHECK(cluster["median_predicted_error"] < 0.25);
}

}  // namespace parpath::test
