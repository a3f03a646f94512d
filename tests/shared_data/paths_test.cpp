#include "tests/shared_data/shared_data.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace parpath::test {
namespace {

/// The number of leaves, and the paths of the largest.
std::pair<int, int> leaves_of(const Json& result) {
  int largest = 0;
  for (const Json& leaf : result["leaves"]) largest = std::max(largest, leaf["paths"].get<int>());
  return {result["leaves"].size(), largest};
}

}  // namespace

TEST_CASE("the counts and leaves are those of Medrano and Church") {
  if (lacks_shared_data()) return;
  const auto small = [](const std::string& options) {
    return parpath_json("paths --cost {} --radius 2 --from cell:19,0 --to cell:0,19 " + options,
                        {shared_file("cost/HC2020.asc")});
  };
  const auto large = [](const std::string& options) {
    return parpath_json("paths --cost {} --radius 2 --from cell:79,0 --to cell:0,79 " + options,
                        {shared_file("cost/HC8080.asc")});
  };
  CHECK(small("--epsilon 0.005")["path_count"] == 73);
  CHECK(large("--epsilon 0")["path_count"] == 36);
  CHECK(large("--epsilon 0.003")["path_count"] == 4459050);
  CHECK(leaves_of(small("--epsilon 0.05 --schedule bfs --ranks 5")) == std::pair(5, 1530887));
  CHECK(leaves_of(small("--epsilon 0.05 --schedule bfs --ranks 48")) == std::pair(48, 565901));
  CHECK(leaves_of(large("--epsilon 0.003 --schedule bfs --ranks 38")) == std::pair(38, 3033530));
  CHECK(leaves_of(large("--epsilon 0.003 --schedule bfs --levels 25")).first == 455);
  CHECK(leaves_of(large("--epsilon 0.003 --schedule slack --levels 85 --threshold 0.7")) ==
        std::pair(23882, 235266));
  CHECK(leaves_of(large("--epsilon 0.003 --schedule slack --levels 85 --threshold 0.8")) ==
        std::pair(10620, 235266));
}

}  // namespace parpath::test
