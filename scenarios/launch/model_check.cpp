#include "scenarios/launch/model_check.hpp"

#include "scenarios/launch/job_files.hpp"
#include "scenarios/launch/replay/migration.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/spawn.hpp"
#include "scenarios/support/subprocess.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

ModelRequest request_for(const DetectorChoice& detector) {
  using namespace std::string_view_literals;
  ModelRequest request;
  request.detector = detector.kind;
  if (detector.kind != Termination::extension) return request;
  request.extension = detector.option();
  const MappedFile file(request.extension);
  for (const std::string_view symbol : {"\0malloc\0"sv, "\0calloc\0"sv, "\0realloc\0"sv}) {
    if (file.text().find(symbol) != std::string_view::npos)
      throw bad_input(
          "{} calls {}, and model-check sees only what is allocated with new or in containers",
          request.extension, symbol.data() + 1);
  }
  return request;
}

ModelReply ask_model(const ModelRequest& request, const Installation& installation) {
  const ScratchFolder scratch;
  const JobFolder folder(scratch.path());
  write_file(folder.request(), packed(request).bytes());
  if (request.trap_at_event > 0) {
    run_under_gdb({installation.model_checker(), folder.root()});
    return {};
  }
  const ProcessResult result = run_process({installation.model_checker(), folder.root()});
  if (result.status != 0) {
    throw Error(
        result.status <= 2 ? static_cast<ExitStatus>(result.status) : ExitStatus::run_failed,
        "the model checker stopped: " +
            cause_of_failure(result.status, result.status > 128 ? "" : result.err));
  }
  return Unpacker(MappedFile(folder.report_of(0)).bytes()).get_any<ModelReply>();
}

ModelRequest request_to_follow(const CounterExample& example) {
  ModelRequest request = request_for(example.detector);
  request.ranks = example.ranks;
  request.steps = example.steps;
  return request;
}

ModelStep step_from_json(const Json& json, Rank ranks) {
  const auto* kind = std::ranges::find(model_step_names, json.at(0).get<std::string>());
  const auto [rank, peer] =
      std::pair(json.at(1).get<Rank>(), json.size() > 2 ? json[2].get<Rank>() : 0);
  if (kind == model_step_names.end() || std::min(rank, peer) < 0 || std::max(rank, peer) >= ranks)
    throw std::out_of_range("no such step as " + json.dump());
  return {static_cast<ModelStep::Kind>(kind - model_step_names.begin()),
          static_cast<std::uint8_t>(rank), static_cast<std::uint8_t>(peer)};
}

}  // namespace

DetectorChoice detector_named(const std::string& name) {
  return detector_of(method_in(Arguments().set("algorithm", "lanthier").set("termination", name)))
      .value();
}

ModelReply check_detector(const DetectorChoice& detector, const ModelLimits& limits,
                          const Installation& installation) {
  constexpr std::uint32_t usual_messages = 6;
  constexpr std::uint32_t usual_messages_of_four = 3;
  ModelRequest request = request_for(detector);
  request.most_receipts = limits.receipts;
  request.most_states = limits.states;
  for (std::uint32_t messages = 0; messages <= limits.messages.value_or(usual_messages);
       ++messages) {
    for (Rank ranks = limits.ranks.value_or(1);
         ranks <= limits.ranks.value_or(messages <= usual_messages_of_four ? 4 : 3); ++ranks) {
      if (ranks > 1 || messages == 0) request.searches.push_back({ranks, messages});
    }
  }
  return ask_model(request, installation);
}

std::optional<CounterExample> CounterExample::read(const std::filesystem::path& path) {
  Json json = Json::parse(as_utf8(read_contents(path), path), nullptr, false);
  if (!json.is_object() || json.value("command", Json()) != "model-check") return std::nullopt;
  try {
    json = migrated_replay(std::move(json));
    const Json& options = json.at("options");
    CounterExample example{
        detector_named(options.at("termination")),
        static_cast<Rank>(Value{"ranks", options.at("ranks")}.whole_number(1, most_model_ranks)),
        {},
        json.at("failure")};
    for (const Json& step : json.at("steps"))
      example.steps.push_back(step_from_json(step, example.ranks));
    return example;
  } catch (const std::exception& error) {
    throw bad_input("{}: cannot be replayed: {}", path.string(), error.what());
  }
}

std::string CounterExample::text() const {
  Json json{{"kind", replay_kind},
            {"format", replay_format},
            {"command", "model-check"},
            {"failure", failure},
            {"options", {{"termination", detector.option()}, {"ranks", std::to_string(ranks)}}},
            {"steps", Json::array()}};
  for (const ModelStep& step : steps) {
    json["steps"].push_back(
        Json::array({model_step_names[static_cast<std::size_t>(step.kind)], step.rank}));
    if (step.kind == ModelStep::Kind::send || step.kind == ModelStep::Kind::receive)
      json["steps"].back().push_back(step.peer);
  }
  return one_line(json);
}

ModelReply CounterExample::follow(const Installation& installation) const {
  return ask_model(request_to_follow(*this), installation);
}

void CounterExample::debug(std::uint64_t event, const Installation& installation) const {
  ModelRequest request = request_to_follow(*this);
  request.trap_at_event = event;
  ask_model(request, installation);
}

}  // namespace parpath
