#include "scenarios/calibrate/work_probes.hpp"

#include <future>
#include <latch>
#include <list>
#include <numeric>

#include "algorithms/job/solve_rank.hpp"
#include "algorithms/runtime/lone_machine.hpp"
#include "native/launcher.hpp"
#include "native/median.hpp"
#include "native/warm_heap.hpp"
#include "scenarios/launch/native_run.hpp"
#include "scenarios/launch/solve.hpp"

namespace parpath {
namespace {

enum class Size { small, medium, large };

struct ProbeInput {
  Size size;
  std::string_view words;
};

// Each kind of graph comes with few and with many arcs a node, so that the two can be told apart.
// The large networks are grids, as maps are local.
constexpr auto probe_inputs = std::to_array<ProbeInput>({
    {Size::small, "run --terrain gen:even,vertices=1000"},
    {Size::medium, "run --terrain gen:even,vertices=12000"},
    {Size::large, "run --terrain gen:clustered,vertices=70000"},
    {Size::medium, "run --terrain gen:even,vertices=20000 --steiner 2"},
    {Size::medium, "run --terrain gen:even,vertices=3000 --steiner 14"},
    {Size::large, "run --terrain gen:even,vertices=100000 --steiner 0"},
    {Size::small, "run --cost gen:smooth,rows=150"},
    {Size::medium, "run --cost gen:smooth,rows=400 --radius 0"},
    {Size::medium, "run --cost gen:random,rows=400 --radius 2"},
    {Size::medium, "run --cost gen:smooth,rows=450"},
    {Size::large, "run --cost gen:smooth,rows=1300"},
    {Size::medium, "run --cost gen:smooth,rows=350 --radius 2"},
    {Size::medium, "run --cost gen:random,rows=300"},
    {Size::small, "run --graph gen:grid,side=100,arcs=39600"},
    {Size::medium, "run --graph gen:grid,side=330,arcs=434280"},
    {Size::small, "run --graph gen:netgen,nodes=8000,arcs=20000"},
    {Size::medium, "run --graph gen:netgen,nodes=12000,arcs=240000"},
    {Size::large, "run --graph gen:grid,side=900,arcs=3236400"},
    // A search between neighbours does little but clear its arrays.
    {Size::large, "run --cost gen:smooth,rows=900 --from cell:9,9 --to cell:9,10"},
    {Size::large, "run --cost gen:smooth,rows=1500 --from cell:9,9 --to cell:9,10"},
    {Size::small, "paths --cost gen:smooth,rows=100 --epsilon 0.01 --max-paths 2e6"},
    {Size::medium, "paths --cost gen:random,rows=200 --epsilon 0.04 --max-paths 1e6"},
    {Size::medium, "paths --graph gen:grid,side=100,arcs=39600 --epsilon 0.1 --max-paths 1e6"},
    {Size::small, "all-pairs --graph gen:netgen,nodes=256 --algorithm floyd-blocks"},
    {Size::medium, "all-pairs --graph gen:netgen,nodes=900 --algorithm floyd-blocks"},
    {Size::small, "all-pairs --graph gen:netgen,nodes=200 --algorithm floyd-rows"},
    {Size::large, "all-pairs --graph gen:netgen,nodes=800 --algorithm floyd-rows"},
    {Size::small, "all-pairs --graph gen:netgen,nodes=400 --algorithm repeated-dijkstra"},
    {Size::large, "all-pairs --graph gen:grid,side=35,arcs=4760 --algorithm repeated-dijkstra"},
    {Size::small, "all-pairs --graph gen:netgen,nodes=400,arcs=1000 --algorithm repeated-dijkstra"},
    {Size::small, "all-pairs --graph gen:netgen,nodes=400,arcs=8000 --algorithm repeated-dijkstra"},
});

double mean_after_first(const std::vector<double>& seconds) {
  return std::reduce(seconds.begin() + 1, seconds.end()) / static_cast<double>(seconds.size() - 1);
}

class TimedLoneMachine final : public LoneMachine {
 public:
  TimeSplit time_spent() override { return {stopwatch_.seconds(), 0, 0}; }

 private:
  Stopwatch stopwatch_;
};

struct Probe {
  Probe(const Job& job, Size its_size) : files(job), size(its_size) {}

  TimedWork run(std::latch& start) const {
    Problem problem(files.folder().problem());
    problem.load(0);
    start.arrive_and_wait();
    WorkCounts work;
    TimedLoneMachine machine;
    const RankReport report = solve_rank(problem, machine, work, files.folder().outlet_of(0));
    return {work, problem.working_set_bytes(), report.measures.time.compute_s};
  }

  /// Of as many copies at once.
  TimedWork run_on(Rank cores) const {
    std::latch start(cores);
    std::vector<std::future<TimedWork>> others(cores - 1);
    for (auto& other : others) other = std::async(std::launch::async, [&] { return run(start); });
    TimedWork mean = run(start);
    for (auto& other : others) mean.seconds += other.get().seconds;
    mean.seconds /= cores;
    return mean;
  }

  /// As a user's run is timed: with caches and branch predictors that know nothing of it yet.
  double seconds_in_worker(const Installation& installation) {
    return Measurements::of(run_natively(files, {}, installation, {}).reports).time_s;
  }

  JobFiles files;
  Size size;
  TimedWork last{};
  std::vector<double> seconds;
};

void add_probes(const ProbeInput& input, const Installation& installation,
                std::list<Probe>& probes) {
  Arguments arguments = Arguments::from_line(input.words);
  arguments.set("native").set("ranks", "1");
  if (arguments.command != Command::all_pairs && !arguments.has("from"))
    arguments.set("from", "random:1");
  if (arguments.command == Command::paths) arguments.set("to", "random:2");
  std::shared_ptr<const Input> loaded;
  // A list has few steps where a heap has many, which tells a node's price from a step's.
  for (const std::string_view kernel : {"wavefront", "lanthier", "slf-lll-threshold"}) {
    if (kernel.starts_with("slf") && input.size != Size::small) return;
    if (arguments.command == Command::run) arguments.set("algorithm", std::string(kernel));
    const Scenario scenario = make_scenario(arguments, installation);
    const auto prepared = prepare({scenario, installation, loaded});
    probes.emplace_back(prepared->job(), input.size);
    loaded = prepared->shared_input();
    if (arguments.command != Command::run) return;
  }
}

}  // namespace

WorkTimes probe_work(const Installation& installation, bool quick, bool in_workers) {
  warm_heap(0);  // From now on freed memory is kept, so only the first round meets fresh pages.
  std::list<Probe> probes;
  for (const ProbeInput& input : probe_inputs) {
    if (!quick || input.size == Size::small) add_probes(input, installation, probes);
  }
  // Round by round, so that a busy spell on the machine spoils one time of each probe. The
  // mean is kept: the least would make every prediction too quick, and on a machine that is now
  // fast and now slow the median is one or the other.
  const int rounds = quick ? 3 : 15;
  const Size crowded_size = quick ? Size::small : Size::medium;
  const Stopwatch stopwatch;
  std::vector<double> crowdings;
  Progress progress("timing work");
  for (int round = 0; round < rounds && (round < 3 || stopwatch.seconds() < 35); ++round) {
    for (Probe& probe : probes) {
      throw_if_interrupted();
      progress.update(1.0 * round / rounds);
      const bool times_crowding = probe.size == crowded_size && round % 3 == 1;
      if (round == 0 || times_crowding || !in_workers) probe.last = probe.run_on(1);

      // Against the run just before, which a busy spell slows as much.
      if (times_crowding)
        crowdings.push_back(probe.run_on(native_core_count()).seconds / probe.last.seconds);
      probe.seconds.push_back(in_workers && round > 0 ? probe.seconds_in_worker(installation)
                                                      : probe.last.seconds);
    }
  }
  WorkTimes times;
  std::vector<double> spreads;
  for (const Probe& probe : probes) {
    times.timings.push_back(
        {probe.last.work, probe.last.working_set_bytes, mean_after_first(probe.seconds)});
    spreads.push_back(relative_spread(probe.seconds));
  }
  times.noise = median(spreads);
  times.crowding = native_core_count() == 1 ? 1 : std::max(1.0, median(crowdings));
  return times;
}

}  // namespace parpath
