#include "scenarios/report/deliver.hpp"

#include "scenarios/input/load_input.hpp"
#include "scenarios/report/explain/causality_csv.hpp"
#include "scenarios/report/page.hpp"
#include "scenarios/report/result_json.hpp"
#include "scenarios/report/run_report.hpp"
#include "scenarios/report/summary.hpp"
#include "scenarios/report/trace_file.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {

void check_outputs(const Arguments& arguments, const Scenario& scenario,
                   std::vector<std::filesystem::path> taken) {
  if (std::ranges::none_of(arguments.options(), &Option::names_an_output))
    return check_pictures(scenario.outputs.pictures);
  std::ranges::copy(input_files(scenario), std::back_inserter(taken));
  if (!scenario.machine.launch.hostfile.empty()) taken.push_back(scenario.machine.launch.hostfile);
  taken.emplace_back(scenario.machine.platform);
  const ExtensionFiles extensions = extensions_of(scenario.method);
  for (const std::string& file : {extensions.kernel, extensions.detector}) {
    if (!file.empty()) taken.emplace_back(file);
  }
  check_outputs(arguments, scenario.outputs, std::move(taken));
}

void check_outputs(const Arguments& arguments, const Outputs& outputs,
                   std::vector<std::filesystem::path> taken) {
  for (const Option* option : arguments.options()) {
    if (!option->names_an_output()) continue;
    auto others = taken;
    if (option->name == "save") std::erase(others, arguments.word("load"));
    check_output(option->spelling(), arguments.word(*option), others);
    taken.emplace_back(arguments.word(*option));
  }
  if (!outputs.trace.empty()) check_trace_format(outputs.trace);
  check_pictures(outputs.pictures);
}

void write_run_files(const Prepared& prepared, const Result& result,
                     const std::optional<Diagnosis>& diagnosis, const Installation& installation) {
  const Outputs& outputs = prepared.outputs();
  if (!outputs.causality.empty())
    write_causality_csv(outputs.causality, prepared.input(),
                        result.simulated.value().observation.causality_errors);
  if (!outputs.trace.empty())
    write_trace(outputs.trace, result.simulated.value().observation.trace);
  if (outputs.pictures.are_wanted())
    write_pictures(outputs.pictures, Page::run, run_report(prepared, result, diagnosis),
                   installation);
}

ExitStatus print_result(const Prepared& prepared, const Result& result,
                        const std::optional<Diagnosis>& diagnosis) {
  print_notes(result.notes);
  if (prepared.outputs().json) {
    Json json = result_json(prepared, result);
    if (diagnosis) json["diagnosis"] = diagnosis->json();
    fmt::print("{}", one_line(json));
  } else {
    fmt::print("{}{}", summarise(prepared, result), diagnosis ? "\n" + diagnosis->text() : "");
  }
  const auto fault = result.fault();
  if (fault) {
    std::fflush(stdout);
    fmt::print(stderr, "parpath: {}\n", *fault);
  }
  return fault ? ExitStatus::wrong_answer : ExitStatus::done;
}

}  // namespace parpath
