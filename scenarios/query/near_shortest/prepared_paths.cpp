#include "scenarios/query/near_shortest/prepared_paths.hpp"

#include "algorithms/near_shortest/estimate.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/query/near_shortest/detours.hpp"
#include "scenarios/query/near_shortest/paths_files.hpp"
#include "scenarios/query/near_shortest/paths_output.hpp"
#include "scenarios/query/near_shortest/plain_near_shortest.hpp"
#include "scenarios/support/notes.hpp"

namespace parpath {
namespace {

class PreparedPaths final : public Prepared {
 public:
  explicit PreparedPaths(Loaded loaded)
      : Prepared(std::move(loaded)),
        query_(std::get<PathsQuery>(scenario().query)),
        method_(std::get<PathsMethod>(scenario().method)),
        corridor_bytes_(pack_corridor()),
        corridor_(read_corridor()),
        estimate_(estimate_path_count(corridor_)),
        task_{method_.schedule,
              choose_split(corridor_, method_.schedule, grid().count(), method_.levels,
                           method_.threshold),
              method_.detector.kind,
              method_.poll_every,
              query_.max_paths,
              outputs().best,
              !outputs().crossings.empty(),
              !outputs().list.empty()},
        split_(corridor_, task_.split) {
    constexpr double paths_that_take_hours = 1e12;
    if (estimate_ > paths_that_take_hours && query_.max_paths == no_limit && !query_.time_limit_s)
      print_notes(
          {fmt::format("there are about {:.2g} such paths, too many to count; give a smaller "
                       "--epsilon, or --time-limit",
                       *estimate_)});
  }

  Job job() const override {
    Job job = job_for(task_, grid().count());
    job.stops_at_ctrl_c = query_.stops_at_ctrl_c;
    job.time_limit_s = query_.time_limit_s;
    return job;
  }

  Job job_for_one_rank() const override {
    PathsTask task = task_;
    task.split = {};
    return job_for(task, 1);
  }

  Findings conclude(const Ran& ran) const override {
    const PathsResult result = PathsResult::of(corridor_, task_, split_, outputs().diverse, ran);
    Findings findings = describe_paths(
        *this, {query_, method_.detector, corridor_, task_, estimate_}, result, ran.measured);
    if (outputs().pictures.are_wanted()) findings.corridor = detours_in(corridor_);
    if (ran.reports.empty()) return findings;
    if (outputs().verify) findings.verification = verify(result, findings.notes);
    if (ran.is_sound && !(findings.verification && findings.verification->fault))
      write_paths_files(*this, corridor_, result, ran.folder, findings.notes);
    return findings;
  }

  std::vector<std::pair<std::string, std::string>> choices() const override {
    std::vector<std::pair<std::string, std::string>> made{
        {"schedule", std::string(name_of(task_.schedule))},
        {"poll-every", std::to_string(task_.poll_every)}};
    if (task_.schedule == PathSchedule::steal) return made;
    made.emplace_back("levels", std::to_string(task_.split.levels));
    if (task_.schedule != PathSchedule::bfs)
      made.emplace_back("threshold", fmt::to_string(task_.split.threshold));
    return made;
  }

 private:
  Packer pack_corridor() {
    check_paths_formats(outputs(), input());
    Packer out;
    const WholeGraph graph(*whole_partition());
    const Stopwatch stopwatch;
    setup_.work.counts =
        Corridor::pack(graph, sources()[0].node, targets()[0].node, query_.epsilon, out);
    setup_.real_s = stopwatch.seconds();
    return out;
  }

  Corridor read_corridor() const {
    Unpacker in(corridor_bytes_.bytes());
    return Corridor(in);
  }

  Job job_for(const PathsTask& task, Rank rank_count) const {
    const auto pack_task = [=, this](Packer& out) {
      out.put(task);
      out.append(corridor_bytes_.bytes());
    };
    const double expected =
        std::min(estimate_.value_or(unreached), static_cast<double>(task.max_paths));
    const auto show = [expected, estimate = estimate_](const WorkCounts& work, Progress& progress) {
      progress.update(static_cast<double>(work[Work::path]) / std::max(expected, 1.0),
                      counted(work[Work::path], "path") +
                          (estimate ? fmt::format(" of about {:.2g}", *estimate) : ""));
    };
    Job job{{heading(rank_count), pack_task}, show};
    job.setup = setup_;
    return job;
  }

  Verification verify(const PathsResult& result, std::vector<std::string>& notes) const {
    const Reference reference = input().reference();
    const PlainNearShortest plain(*reference.graph, reference.node_of(sources()[0].node),
                                  reference.node_of(targets()[0].node), query_.epsilon);
    Verification check{1, 0, {}};
    const double optimum = corridor_.empty() ? unreached : corridor_.optimum();
    if (!costs_agree(optimum, plain.optimum()))
      check.fail(
          fmt::format("the least cost is {}, but Boost.Graph has {}", optimum, plain.optimum()));
    for (const CorridorPath& path : result.paths_shown()) {
      const double cost = cost_along(reference, locate_path(input(), corridor_, path));
      if (!costs_agree(cost, corridor_.cost_with(path.slack_left)))
        check.fail(fmt::format("a path costs {}, but its arcs add up to {}",
                               corridor_.cost_with(path.slack_left), cost));
      ++check.paths_checked;
    }
    if (result.is_partial()) {
      notes.emplace_back("--verify has not checked the count, as the run is partial");
      return check;
    }
    check.paths_checked = plain.count_paths();
    if (check.paths_checked != result.totals.count)
      check.fail(fmt::format("{} paths were counted, but plain ANSPR0 finds {}",
                             result.totals.count, check.paths_checked));
    return check;
  }

  const PathsQuery& query_;
  const PathsMethod& method_;
  Setup setup_{};
  Packer corridor_bytes_;
  Corridor corridor_;
  std::optional<double> estimate_;
  PathsTask task_;
  SplitTree split_;
};

}  // namespace

std::unique_ptr<Prepared> prepare_paths(Loaded loaded) {
  return std::make_unique<PreparedPaths>(std::move(loaded));
}

}  // namespace parpath
