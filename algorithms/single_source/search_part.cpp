#include "algorithms/single_source/search_part.hpp"

#include "algorithms/single_source/collect_answer.hpp"
#include "algorithms/single_source/delta_stepping.hpp"
#include "algorithms/single_source/hosted_kernel.hpp"
#include "algorithms/single_source/lanthier.hpp"
#include "algorithms/single_source/lock_step.hpp"
#include "algorithms/single_source/wavefront/wavefront.hpp"

namespace parpath {
namespace {

SearchEnd run_kernel(Runtime& runtime, const SearchTask& task, const Part& part,
                     const DetectorFactory& make_detector, const Extensions& extensions,
                     Labels& labels) {
  const auto& [query, settings, report_labels] = task;
  const Method method = settings.algorithm().method;
  if (method == Method::lock_step)
    return search_in_lock_step(runtime, part, query, settings.queue, labels);
  if (method == Method::delta_stepping) return search_by_delta_steps(runtime, part, query, labels);
  const auto detector = make_detector(runtime, settings.termination, !query.targets.empty());
  if (method == Method::extension)
    return search_by_extension(runtime, part, task, extensions, *detector, labels);
  return (method == Method::wavefront ? search_by_wavefront : search_lanthier)(
      runtime, part, query, settings, *detector, labels);
}

}  // namespace

SearchFindings search_part(Runtime& runtime, const SearchTask& task, const Part& part,
                           Labels& labels, const DetectorFactory& make_detector,
                           const Extensions& extensions) {
  const SearchEnd end = run_kernel(runtime, task, part, make_detector, extensions, labels);
  SearchFindings findings{end.counts,
                          collect_answer(runtime, part, task.query, labels, end.went_everywhere)};
  runtime.hand_in_answer();
  return findings;
}

}  // namespace parpath
