// parpath-bench [NAME [FILE [SOURCE]]]: one benchmark, or all but `smooth` and `huge`.
// docs/performance.md gives the method.
#include <fmt/format.h>

#include "native/warm_heap.hpp"
#include "tests/bench/contest.hpp"

int main(int argc, char** argv) {
  using namespace parpath::bench;
  const std::vector<std::pair<std::string, void (*)(const Choice&)>> benchmarks{
      {"terrain", bench_terrain}, {"roads", bench_roads},
      {"paths", bench_paths},     {"all-pairs", bench_all_pairs},
      {"raster", bench_raster},   {"commands", bench_commands},
      {"sites", bench_sites},     {"efficiency", bench_efficiency},
      {"scaling", bench_scaling}, {"backlog", bench_backlog},
      {"steep", bench_steep},     {"smooth", bench_smooth},
      {"pending", bench_pending}, {"huge", bench_huge}};
  // So that Boost.Graph is spared fresh pages after its first round, and has huge ones, as ranks
  // do.
  parpath::warm_heap(0);
  try {
    std::vector<std::string> names;
    bool has_run = false;
    for (const auto& [name, run] : benchmarks) {
      names.push_back(name);
      if (argc > 1 ? name != argv[1] : name == "smooth" || name == "huge") continue;
      run({argc > 2 ? argv[2] : "", argc > 3 ? argv[3] : ""});
      has_run = true;
    }
    if (!has_run) throw parpath::bad_input("{}: choose from {}", argv[1], fmt::join(names, ", "));
    return 0;
  } catch (...) {
    return static_cast<int>(parpath::report_current_exception("parpath-bench: "));
  }
}
