// `parpath-model FOLDER` answers the ModelRequest in FOLDER. It is a program of its own, as it
// replaces `new` and runs the user's code.

#include "algorithms/extension/hosted_detector.hpp"
#include "algorithms/job/job_folder.hpp"
#include "sim/model/checker.hpp"

namespace parpath {
namespace {

ModelReply answer(const ModelRequest& request) {
  const Extensions extensions = Extensions::load({"", request.extension});
  const MakeDetector make_detector = [&](Runtime& runtime) -> std::unique_ptr<TerminationDetector> {
    if (request.detector != Termination::extension)
      return chosen_detector(runtime, request.detector, false);
    return std::make_unique<HostedDetector>(runtime, extensions);
  };
  std::map<Rank, System> systems;
  const auto system_of = [&](Rank ranks) -> System& {
    return systems.try_emplace(ranks, ranks, make_detector).first->second;
  };

  ModelReply reply;
  reply.ranks = request.ranks;
  reply.steps = request.steps;
  std::map<Rank, int>
      misses;  // After one a search is for safety only, and after two there is none.
  for (ModelBounds bounds : request.searches) {
    for (int& missed = misses[bounds.ranks]; missed < 2 && reply.failure == Failure::none;
         ++missed) {
      bounds.is_safety_only = missed == 1;
      check_model(system_of(bounds.ranks), bounds, request, reply);
      if (reply.searches.back().is_whole) break;
    }
  }
  if (reply.ranks > 0) follow_steps(system_of(reply.ranks), request.trap_at_event, reply);
  return reply;
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  try {
    if (argc != 2) throw bad_input("this is a part of parpath: use parpath model-check");
    const JobFolder folder(argv[1]);
    const auto request = Unpacker(MappedFile(folder.request()).bytes()).get_any<ModelRequest>();
    write_file(folder.report_of(0), packed(answer(request)).bytes());
  } catch (...) {
    return static_cast<int>(report_current_exception(worker_error_prefix));
  }
}
