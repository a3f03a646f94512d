#include "scenarios/launch/replay/replay_file.hpp"

#include "scenarios/input/load_input.hpp"
#include "scenarios/launch/replay/migration.hpp"
#include "scenarios/launch/schedule_json.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

Json options_to_json(const Arguments& arguments) {
  Json json = Json::object();
  for (const Option* option : arguments.options()) {
    if (option->group == OptionGroup::output) continue;
    Json& value = json[std::string(option->name)] = arguments.words(*option);
    if (!option->is(Option::repeats))
      value = option->is_flag() ? Json(true) : Json(arguments.word(*option));
  }
  return json;
}

Arguments options_from_json(const Json& json) {
  Arguments arguments;
  for (const auto& item : json.items()) {
    const Option* option = option_named(item.key());
    if (option == nullptr || option->group == OptionGroup::output)
      throw std::out_of_range("unknown option " + item.key());
    if (option->is(Option::repeats)) {
      arguments.set_words(*option, item.value().get<Arguments::Words>());
    } else if (!option->is_flag()) {
      arguments.set(*option, item.value().get<std::string>());
    } else if (item.value().get<bool>()) {
      arguments.set(*option);
    }
  }
  return arguments;
}

void spell_out_input(const InputOptions& input, Arguments& given) {
  const auto files = named_files(input);
  for (const Option* option : given.options()) {
    const std::filesystem::path file = given.word(*option);
    if (option->is(Option::names_an_input) &&
        (std::ranges::count(files, file) > 0 || option->group == OptionGroup::query))
      given.set(*option, absolute(file).lexically_normal());
  }
  const auto spell_out = [&](const char* name) { given.set(name, given.value(name).text); };
  if (std::holds_alternative<CostOptions>(input)) spell_out("radius");
  if (!std::holds_alternative<TerrainOptions>(input)) return;
  if (!given.has("steiner-interval")) spell_out("steiner");
  spell_out("weight");
}

/// The arguments of a simulated run, with every default written out, so that they mean the same to
/// a later release.
Arguments spelled_out(Arguments given, const Prepared& prepared) {
  const Scenario& scenario = prepared.scenario();
  spell_out_input(scenario.input, given);
  if (const Places& places = places_of(scenario.query);
      !given.first_of({"from", "from-file", "sites"}) && !places.sources.empty()) {
    given.set("from", places.sources[0].text);
    if (!given.first_of({"to", "to-file"})) given.set("to", places.targets[0].text);
  }
  for (const Option* option : given.options()) {
    if ((option->machines & on_simulator) == 0) given.clear(*option);
  }
  given.clear("seed");  // The file holds the schedule that it made.
  if (!given.has("network")) given.set("platform", scenario.machine.platform);
  given.set("ranks", fmt::format("{}x{}", prepared.grid().rows, prepared.grid().columns));
  if (const auto detector = detector_of(scenario.method))
    given.set("termination", detector->option());
  for (const auto& [name, value] : prepared.choices()) given.set(name.c_str(), value);
  return given;
}

RunSettings settings_of(const Prepared& prepared) {
  const Job job = prepared.job();
  RunSettings settings{prepared.scenario().machine.alterations.model,
                       Problem::sizes_of(job.contents), prepared.tuning()};
  // Those count only where rank 0 sends the problem out.
  if (!job.setup || job.setup->work.is_on_every_rank) settings.sizes.problem_bytes.clear();
  return settings;
}

void restore(const ReplayFile& file, MachineOptions& machine) {
  machine.alterations.model = file.settings.model;
  machine.sizes = file.settings.sizes;
  machine.tuning = file.settings.tuning;
  machine.platform_xml = file.platform_xml;
  machine.schedule = file.schedule;
  machine.recording = file.recording;
}

// Receipts are pairs: the calls since the last receipt, and the sender.
Json recording_to_json(const RankRecording& rank) {
  Json json{{"last_call", rank.last_call}, {"work", Json::object()}, {"receipts", Json::array()}};
  for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
    json["work"][std::string(work_names[kind])] = rank.work_at_last_call.counts[kind];
  }
  std::uint64_t last_call = 0;
  for (const auto& [call, from] : rank.receipts) {
    json["receipts"].push_back(call - std::exchange(last_call, call));
    json["receipts"].push_back(from);
  }
  return json;
}

RankRecording recording_from_json(const Json& json, Rank rank_count) {
  RankRecording rank;
  json.at("last_call").get_to(rank.last_call);
  for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
    rank.work_at_last_call.counts[kind] =
        json.at("work").value(std::string(work_names[kind]), RankRecording::not_counted);
  }
  const auto numbers = json.at("receipts").get<std::vector<std::int64_t>>();
  for (std::uint64_t i = 0, call = 0; i < numbers.size(); i += 2) {
    const std::int64_t from = numbers.at(i + 1);
    if (numbers[i] < 1 || from < 0 || from >= rank_count)
      throw std::out_of_range("a receipt is out of range");
    rank.receipts.push_back({call += numbers[i], from});
  }
  return rank;
}

/// An input that is no longer where it was may have moved with the replay file.
void look_beside(const std::filesystem::path& replay_path, Arguments& arguments) {
  for (const Option* option : arguments.options()) {
    const std::filesystem::path input = arguments.word(*option);
    const auto beside = replay_path.parent_path() / input.filename();
    if (option->is(Option::names_an_input) && input.is_absolute() && !exists(input) &&
        exists(beside))
      arguments.set(*option, beside);
  }
}

/// A program may have moved with the folder of failures that was written beside it.
void look_for_program(const std::filesystem::path& replay_path, Arguments& arguments) {
  const auto beside = absolute(replay_path).parent_path();
  Arguments::Words command = arguments.words("arguments");
  command.insert(command.begin(), arguments.word("program"));
  const std::string program = ProgramOptions::parts_of(command)[0].command[0];
  for (const std::filesystem::path& folder :
       {std::filesystem::path(arguments.word("directory")), beside, beside.parent_path()}) {
    if (exists(folder / program)) return void(arguments.set("directory", folder));
  }
}

ReplayFile from_json(const Json& json, const std::filesystem::path& path,
                     const Installation& installation) {
  const auto* command = std::ranges::find(command_names, json.at("command").get<std::string>());
  if (command == command_names.end())
    throw std::out_of_range("its command is " + json.at("command").dump());

  ReplayFile file;
  file.arguments = options_from_json(json.at("options"));
  file.arguments.command = static_cast<Command>(command - command_names.begin());
  look_beside(path, file.arguments);
  const bool is_of_program = file.arguments.command == Command::exec;
  if (is_of_program) look_for_program(path, file.arguments);
  json.at("checksums").get_to(file.checksums);
  if (!json.at("companion_checksums").is_null())
    json["companion_checksums"].get_to(file.companion_checksums.emplace());
  json.at("platform_xml").get_to(file.platform_xml);
  if (!json.at("failure").is_null()) file.failure = json.at("failure").get<std::string>();

  const Rank rank_count = (is_of_program ? ProgramScenario::of(file.arguments, installation).machine
                                         : make_scenario(file.arguments, installation).machine)
                              .grid.count();
  file.settings = RunSettings::from_json(json.at("settings"), rank_count);
  file.schedule = schedule_from_json(json.at("schedule"), rank_count);
  for (const Json& rank : json.at("recording"))
    file.recording.push_back(recording_from_json(rank, rank_count));
  if (!file.recording.empty() && std::ssize(file.recording) != rank_count) {
    throw std::out_of_range("the recording is not of every rank");
  }
  return file;
}

void require_unchanged(std::span<const std::filesystem::path> inputs,
                       std::span<const std::string> checksums, const std::filesystem::path& path) {
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string now = checksum_of(inputs[i]);
    if (i >= checksums.size() || now != checksums[i]) {
      throw bad_input("{} has changed since {} was written: its checksum is {}, and was {}",
                      inputs[i].string(), path.string(), now,
                      i < checksums.size() ? checksums[i] : "none");
    }
  }
  if (inputs.size() != checksums.size())
    throw bad_input("{}: a file that stood beside its input is gone", path.string());
}

}  // namespace

ReplayFile ReplayFile::of(const Arguments& arguments, const Prepared& prepared) {
  ReplayFile file;
  file.arguments = spelled_out(arguments, prepared);

  file.checksums = checksums_of(named_files(prepared.scenario().input));
  file.companion_checksums = checksums_of(companion_files(prepared.scenario()));
  file.settings = settings_of(prepared);
  file.platform_xml = prepared.platform().fitted_to(1).xml;
  return file;
}

ReplayFile ReplayFile::of(Arguments arguments, const ProgramScenario& scenario,
                          const PlatformFile& platform) {
  const ProgramOptions& program = scenario.program;
  arguments.clear("seed");
  arguments.set("directory", program.directory);
  arguments.set("stdin", program.input);
  if (!arguments.has("network")) arguments.set("platform", scenario.machine.platform);
  arguments.set("ranks", std::to_string(scenario.machine.grid.count()));
  ReplayFile file;
  file.arguments = std::move(arguments);
  file.checksums = checksums_of(program.named_files());
  file.companion_checksums = checksums_of(program.files_among_arguments());
  file.settings = {scenario.machine.alterations.model, {}, scenario.machine.tuning};
  file.platform_xml = platform.fitted_to(1).xml;
  return file;
}

ReplayFile ReplayFile::read(const std::filesystem::path& path, const Installation& installation,
                            bool will_be_verified) {
  const std::string text = as_utf8(read_contents(path), path);
  ReplayFile file;
  try {
    file = from_json(migrated_replay(Json::parse(text), will_be_verified), path, installation);
  } catch (const std::exception& error) {
    const std::string_view cause = error.what();  // The JSON library's begin with a [code].
    throw bad_input("{}: cannot be replayed: {}", path.string(),
                    cause.starts_with('[') ? cause.substr(cause.find(' ') + 1) : cause);
  }

  if (file.arguments.command == Command::exec) {
    require_unchanged(file.program_scenario(installation).program.named_files(), file.checksums,
                      path);
    return file;
  }
  const Scenario scenario = file.scenario(installation);
  require_unchanged(named_files(scenario.input), file.checksums, path);
  if (file.companion_checksums)
    require_unchanged(companion_files(scenario), *file.companion_checksums, path);
  return file;
}

std::string ReplayFile::text() const {
  Json json{{"kind", replay_kind},
            {"format", replay_format},
            {"command", name_of(arguments.command)},
            {"failure", failure ? Json(*failure) : Json()},
            {"options", options_to_json(arguments)},
            {"checksums", checksums},
            {"companion_checksums", companion_checksums.value()},
            {"settings", settings.to_json()},
            {"schedule", schedule_to_json(schedule)},
            {"platform_xml", platform_xml},
            {"recording", Json::array()}};
  for (const RankRecording& rank : recording) json["recording"].push_back(recording_to_json(rank));
  return json.dump(recording.empty() ? 2 : -1, ' ', false, Json::error_handler_t::replace) + "\n";
}

ProgramScenario ReplayFile::program_scenario(const Installation& installation) const {
  ProgramScenario scenario = ProgramScenario::of(arguments, installation);
  restore(*this, scenario.machine);
  return scenario;
}

Scenario ReplayFile::scenario(const Installation& installation) const {
  Scenario scenario = make_scenario(arguments, installation);
  // The run has been made, so no doubt about its input may refuse it now.
  if (auto* costs = std::get_if<CostOptions>(&scenario.input)) costs->nodata.is_complete = true;
  if (auto* terrain = std::get_if<TerrainOptions>(&scenario.input))
    terrain->nodata.is_complete = true;
  restore(*this, scenario.machine);
  return scenario;
}

}  // namespace parpath
