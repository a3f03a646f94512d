#include "scenarios/cli/replay_file.hpp"

#include "algorithms/support/text_file.hpp"
#include "scenarios/format/schedule_json.hpp"
#include "scenarios/options/run_arguments.hpp"

namespace parpath {
namespace {

constexpr int format_version = 1;
constexpr std::string_view signature = "parpath replay";

Json options_to_json(const RunArguments& arguments) {
  Json json = Json::object();
  for (const RunOption& option : run_options()) {
    if (option.group != std::string_view(output_group) && option.is_given_in(arguments))
      std::visit([&](auto member) { json[option.name] = arguments.*member; }, option.member);
  }
  return json;
}

RunArguments options_from_json(const Json& json) {
  RunArguments arguments;
  for (const auto& item : json.items()) {
    const RunOption* option = option_named(item.key());
    if (option == nullptr || option->group == std::string_view(output_group)) {
      throw std::out_of_range("unknown option " + item.key());
    }
    std::visit([&](auto member) { item.value().get_to(arguments.*member); }, option->member);
  }
  return arguments;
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
        json.at("work").value(std::string(work_names[kind]), std::uint64_t{0});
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
void look_beside(const std::filesystem::path& replay_path, std::string& input) {
  const auto beside = replay_path.parent_path() / std::filesystem::path(input).filename();
  if (input.starts_with('/') && !std::filesystem::exists(input) && exists(beside)) input = beside;
}

ReplayFile from_json(const Json& json, const std::filesystem::path& path,
                     const Installation& installation) {
  if (json.at("kind") != signature)
    throw std::out_of_range("its kind is " + json.at("kind").dump());
  if (json.at("format") != format_version) {
    throw bad_input("its format is {}, and this parpath reads format {}", json.at("format").dump(),
                    format_version);
  }
  const auto* command = std::ranges::find(command_names, json.at("command").get<std::string>());
  if (command == command_names.end())
    throw std::out_of_range("its command is " + json.at("command").dump());

  ReplayFile file;
  file.arguments = options_from_json(json.at("options"));
  file.arguments.command = static_cast<Command>(command - command_names.begin());
  for (const auto member : input_file_options) look_beside(path, file.arguments.*member);
  json.at("checksums").get_to(file.checksums);
  json.at("platform_xml").get_to(file.platform_xml);
  if (!json.at("failure").is_null()) file.failure = json.at("failure").get<std::string>();

  const Rank rank_count = make_scenario(file.arguments, installation).machine.grid.count();
  file.schedule = schedule_from_json(json.at("schedule"), rank_count);
  for (const Json& rank : json.at("recording"))
    file.recording.push_back(recording_from_json(rank, rank_count));
  if (!file.recording.empty() && std::ssize(file.recording) != rank_count) {
    throw std::out_of_range("the recording is not of every rank");
  }
  return file;
}

}  // namespace

ReplayFile ReplayFile::of(const RunArguments& arguments, const Prepared& prepared) {
  ReplayFile file;
  file.arguments = spelled_out(arguments, prepared);
  file.arguments.native = false;
  file.arguments.seed.clear();
  file.checksums = input_checksums(prepared.scenario().input);
  file.platform_xml = prepared.platform().fitted_to(1).xml;
  return file;
}

ReplayFile ReplayFile::read(const std::filesystem::path& path, const Installation& installation) {
  const std::string text = as_utf8(read_contents(path), path);
  ReplayFile file;
  try {
    file = from_json(Json::parse(text), path, installation);
  } catch (const std::exception& error) {
    const std::string_view cause = error.what();  // The JSON library's begin with a [code].
    throw bad_input("{}: cannot be replayed: {}", path.string(),
                    cause.starts_with('[') ? cause.substr(cause.find(' ') + 1) : cause);
  }

  const auto inputs = input_files(file.scenario(installation).input);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string now = checksum_of(inputs[i]);
    if (i >= file.checksums.size() || now != file.checksums[i]) {
      throw bad_input("{} has changed since {} was written: its checksum is {}, and was {}",
                      inputs[i].string(), path.string(), now,
                      i < file.checksums.size() ? file.checksums[i] : "none");
    }
  }
  if (inputs.size() != file.checksums.size()) {
    throw bad_input("{}: a file that stood beside its input is gone", path.string());
  }
  return file;
}

std::string ReplayFile::text() const {
  Json json{{"kind", signature},
            {"format", format_version},
            {"command", name_of(arguments.command)},
            {"failure", failure ? Json(*failure) : Json()},
            {"options", options_to_json(arguments)},
            {"checksums", checksums},
            {"schedule", schedule_to_json(schedule)},
            {"platform_xml", platform_xml},
            {"recording", Json::array()}};
  for (const RankRecording& rank : recording) json["recording"].push_back(recording_to_json(rank));
  return json.dump(recording.empty() ? 2 : -1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Scenario ReplayFile::scenario(const Installation& installation) const {
  Scenario scenario = make_scenario(arguments, installation);
  scenario.machine.platform_xml = platform_xml;
  scenario.machine.schedule = schedule;
  scenario.machine.recording = recording;
  return scenario;
}

}  // namespace parpath
