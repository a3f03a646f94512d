#include "scenarios/near_shortest/prepared_paths.hpp"

#include "algorithms/near_shortest/estimate.hpp"
#include "algorithms/support/text.hpp"
#include "scenarios/near_shortest/paths_files.hpp"
#include "scenarios/near_shortest/paths_output.hpp"
#include "scenarios/verify/plain_near_shortest.hpp"

namespace parpath {
namespace {

class PreparedPaths final : public Prepared {
 public:
  explicit PreparedPaths(Loaded loaded)
      : Prepared(std::move(loaded)),
        options_(scenario().paths),
        corridor_bytes_(pack_corridor()),
        corridor_(read_corridor()),
        estimate_(estimate_path_count(corridor_)),
        task_{options_.schedule,
              choose_split(corridor_, options_.schedule, scenario().machine.grid.count(),
                           options_.levels, options_.threshold),
              scenario().settings.termination,
              scenario().settings.poll_every,
              options_.max_paths,
              options_.best,
              !options_.crossings_out.empty(),
              !options_.list_out.empty()},
        split_(corridor_, task_.split) {}

  Job job() const override {
    Job job = job_for(task_, scenario().machine.grid.count());
    job.stops_at_ctrl_c = options_.stops_at_ctrl_c;
    job.time_limit_s = options_.time_limit_s;
    return job;
  }

  Job job_for_one_rank() const override {
    PathsTask task = task_;
    task.split = {};
    return job_for(task, 1);
  }

  Findings conclude(const Ran& ran) const override {
    const PathsResult result = PathsResult::of(corridor_, task_, split_, options_, ran);
    Findings findings = describe_paths(*this, {corridor_, task_, estimate_}, result, ran.measured);
    if (ran.reports.empty()) return findings;
    if (scenario().verify) findings.verification = verify(result, findings.notes);
    if (ran.is_sound && !(findings.verification && findings.verification->fault))
      write_paths_files(*this, corridor_, result, ran.folder, findings.notes);
    return findings;
  }

  std::vector<std::pair<std::string, std::string>> choices() const override {
    std::vector<std::pair<std::string, std::string>> made{
        {"schedule", std::string(name_of(task_.schedule))}};
    if (task_.schedule == PathSchedule::steal) return made;
    made.emplace_back("levels", std::to_string(task_.split.levels));
    if (task_.schedule != PathSchedule::bfs)
      made.emplace_back("threshold", fmt::to_string(task_.split.threshold));
    return made;
  }

 private:
  Packer pack_corridor() const {
    check_paths_formats(scenario(), input());
    Packer out;
    Corridor::pack(WholeGraph(*whole_partition()), sources()[0].node, targets()[0].node,
                   options_.epsilon, out);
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
    const auto show = [=, this](const WorkCounts& work, Progress& progress) {
      progress.update(static_cast<double>(work[Work::path]) / std::max(expected, 1.0),
                      counted(work[Work::path], "path") +
                          (estimate_ ? fmt::format(" of about {:.2g}", *estimate_) : ""));
    };
    return {{heading(rank_count), pack_task}, show};
  }

  Verification verify(const PathsResult& result, std::vector<std::string>& notes) const {
    const Reference reference = input().reference();
    const PlainNearShortest plain(*reference.graph, reference.node_of(sources()[0].node),
                                  reference.node_of(targets()[0].node), options_.epsilon);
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

  const PathsOptions& options_;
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
