// The command line's grammar and help. The options of `run` are listed in run_options.cpp.
#include <CLI/CLI.hpp>
#include <csignal>

#include "scenarios/cli/commands.hpp"
#include "scenarios/options/option_values.hpp"
#include "scenarios/system/interruption.hpp"
#include "scenarios/system/memory.hpp"

namespace parpath {
namespace {

constexpr const char* main_examples = R"(Examples:
  parpath demo          one query on every machine, side by side
  parpath run           a query on the built-in terrain
  parpath run --help    all the options, and more examples

Exit status: 0 done, 1 wrong answer, 2 bad input or usage, 3 the run failed.)";

constexpr const char* run_examples =
    R"(A PLACE is N (a vertex or node, as its file numbers them), a node's label, X,Y (map
coordinates), lonlat:LON,LAT, cell:ROW,COL (from 0, at the top left) or random:SEED. A source may
end in @COST, its starting cost. An input may be generated, as gen:NAME,key=value; see docs/inputs.md.

Examples:
  parpath run --vertices 20000 --platform now --ranks 3x3 --baseline
  parpath run --vertices 20000 --partition mfp --tile 500 --ranks 64 --verify
  parpath run --vertices 20000 --from cell:10,10 --from cell:300,350@5000 --json
  parpath run --terrain hills.tif --weight slope --from cell:5,5 --to cell:90,60
  parpath run --terrain bunny.ply --steiner 3 --from 0 --to 100 --native
  parpath run --cost cover.tif --reclass costs.csv --from cell:5,5 --distances-out costs.tif
  parpath run --graph roads.gr --from lonlat:12.48,41.89 --to 900 --path-out route.geojson
  parpath run --graph gen:G1 --from 1 --partition metis --verify)";

constexpr const char* paths_examples =
    R"(The count explodes with epsilon, so begin small. Ctrl-C ends the run with what it has.

Examples:
  parpath paths --vertices 300 --steiner 1 --epsilon 0.002 --diverse 3 --baseline
  parpath paths --cost cover.asc --radius 2 --from cell:79,0 --to cell:0,79 --epsilon 0.003 --crossings-out use.tif
  parpath paths --graph roads.gr --from 1 --to 900 --epsilon 0.05 --best 10 --max-paths 1e8 --native)";

constexpr const char* all_pairs_examples = R"(Examples:
  parpath all-pairs --graph roads.gr --from 1 --to 900 --matrix-out distances.npy --native
  parpath all-pairs --graph gen:netgen,nodes=1000 --algorithm floyd-rows --timing-only --baseline
  parpath all-pairs --graph roads.gr --save roads.solution
  parpath all-pairs --load roads.solution --update closures.csv --save roads.solution)";

constexpr const char* explore_examples =
    R"(Each seed disturbs the timing in its own way. Each kind of failure is shrunk, and saved for replay.

Examples:
  parpath explore --vertices 300 --steiner 1 --ranks 3x3 --termination double-token
  parpath explore --vertices 8 --steiner 0 --ranks 3 --termination four-counter --exhaustive 1)";

template <class Value>
CLI::Option* add_value(CLI::App& command, const std::string& name, const char* value_name,
                       Value& value, const char* help) {
  if constexpr (std::is_same_v<Value, bool>) {
    return command.add_flag(name, value, help);
  } else {
    const auto refuse_empty = [](const std::string& text) {
      return text.empty() ? "the value is empty" : "";
    };
    return command.add_option(name, value, help)
        ->type_name(value_name)
        ->allow_extra_args(false)
        ->check(refuse_empty, "");
  }
}

void add_run_option(CLI::App& command, RunArguments& arguments, const RunOption& option) {
  std::visit(
      [&](auto member) {
        add_value(command, std::string("--") + option.name, option.value_name, arguments.*member,
                  option.help)
            ->group(option.group);
      },
      option.member);
}

/// Those before `end_group`, or all. One that the command cannot take is left out of its help, but
/// is read, so that the refusal can say why.
void add_run_options(CLI::App& command, RunArguments& arguments, CommandSet commands,
                     std::string_view end_group = {}, bool (*takes)(const RunOption&) = nullptr) {
  for (const RunOption& option : run_options()) {
    if (option.group == end_group) return;
    if ((option.commands & commands) == 0) continue;
    add_run_option(command, arguments, option);
    if (takes != nullptr && !takes(option))
      command.get_option(std::string("--") + option.name)->group("");
  }
}

CLI::App& add_explore(CLI::App& app, RunArguments& run, ExploreArguments& explore) {
  CLI::App& command = *app.add_subcommand("explore", "Hunt for timings that make a run fail");
  add_value(command, "command", "", explore.command,
            "What to explore: run (the default), paths or all-pairs");
  add_value(command, "--schedules", "N", explore.schedules,
            "Seeds to try, from --seed (default 1000)");
  add_value(command, "--exhaustive", "D", explore.exhaustive,
            "Or every placement of up to D delays");
  add_value(command, "--out", "DIR", explore.out, "For replay files (default parpath-failures)");
  add_value(command, "--jobs", "N", explore.jobs, "Runs at once (default: one a core)");
  add_value(command, "--json", "", run.json, "Print one JSON object");
  add_run_options(command, run, every_command, output_group, explore_takes);
  return *command.footer(explore_examples);
}

CLI::App& add_replay(CLI::App& app, ReplayArguments& replay) {
  CLI::App& command = *app.add_subcommand("replay", "Run a saved execution again, and explain it");
  add_value(command, "file", "FILE", replay.file, "From explore, or from run --record")->required();
  add_value(command, "--until", "TIME|EVENT", replay.until,
            "Show each rank's state there: 2.5ms, 812");
  add_value(command, "--gdb", "", replay.gdb, "Stop in gdb there, or else at the failure");
  add_value(command, "--verify", "", replay.verify, "Check the answer against Boost.Graph");
  add_value(command, "--causality-out", "FILE", replay.causality_out,
            "List each causality error, as CSV");
  add_value(command, "--report", "FILE", replay.report, "Draw it, as one .html page");
  add_value(command, "--trace", "FILE", replay.trace,
            "Its timeline, as .json for Perfetto or as .paje");
  add_value(command, "--json", "", replay.json, "Print one JSON object");
  return *command.footer(
      "Example:\n  parpath replay parpath-failures/wrong-answer.json --until 9ms");
}

CLI::App& add_study(CLI::App& app, StudyArguments& study) {
  CLI::App& command = *app.add_subcommand("study", "Sweep any options, and chart the results");
  add_value(command, "file", "FILE", study.file, "A .toml file, or a built-in study's name")
      ->required();
  add_value(command, "--out", "DIR", study.out, "For the results (default: NAME-results)");
  add_value(command, "--set", "KEY=VALUE", study.settings,
            "Override an option, queries or seed; may be repeated");
  add_value(command, "--jobs", "N", study.jobs, "Runs at once (default: one a core)");
  add_value(command, "--shard", "I/N", study.shard,
            "Make only this share of the runs, from 1/N to N/N");
  add_value(command, "--json", "", study.json, "Print one JSON object");
  return *command.footer(
      "The same command goes on after Ctrl-C or a kill.\n\nExamples:\n  parpath study quickstart\n "
      " parpath study papers/lanthier-scaling --set terrain=hills.tif --set queries=10");
}

CLI::App& add_info(CLI::App& app, RunArguments& arguments) {
  CLI::App& command =
      *app.add_subcommand("info", "Describe an input, and the memory that a run needs");
  add_value(command, "--json", "", arguments.json, "Print one JSON object");
  add_run_options(command, arguments, set_of(Command::run), query_group);
  return *command.footer("Example:\n  parpath info --graph roads.gr");
}

void add_named_options(CLI::App& command, RunArguments& arguments,
                       std::initializer_list<const char*> names) {
  for (const char* name : names) add_run_option(command, arguments, *option_named(name));
}

/// The options of all commands, of which only one is filled in.
struct CommandLine {
  RunArguments run;
  ExploreArguments explore;
  ReplayArguments replay;
  StudyArguments study;
  CalibrateArguments calibrate;
  ValidateArguments validate;
  std::string command, folder;
};

CLI::App& add_calibrate(CLI::App& app, CommandLine& given) {
  CLI::App& command = *app.add_subcommand("calibrate", "Measure this computer, as a platform");
  add_value(command, "--out", "FILE", given.calibrate.out, "The platform to write, as .xml")
      ->required();
  add_value(command, "--quick", "", given.calibrate.quick, "Only small inputs, in a few seconds");
  add_value(command, "--plain", "", given.calibrate.plain,
            "No vector code, and one price for all sizes");
  add_named_options(command, given.run, {"transport", "hostfile", "mpi-arg"});
  return *command.footer("Example:\n  parpath calibrate --out mine.xml");
}

CLI::App& add_validate(CLI::App& app, CommandLine& given) {
  CLI::App& command = *app.add_subcommand("validate", "Compare the simulator with real runs");
  add_value(command, "--platform", "FILE", given.run.platform, "From parpath calibrate")
      ->required();
  add_value(command, "--graph", "FILE", given.run.graph, "Real roads (default: generated ones)");
  add_value(command, "--only", "TEXT", given.validate.only,
            "The scenarios with this in their names");
  add_value(command, "--rounds", "N", given.validate.rounds, "Native runs of each (default 7)");
  add_named_options(command, given.run, {"json"});
  return *command.footer(
      "Ranks talk as they did in the calibration.\n\nExample:\n  parpath validate --platform "
      "mine.xml");
}

CLI::App& add_prepare(CLI::App& app, CommandLine& given) {
  CLI::App& command = *app.add_subcommand("prepare", "Write a problem for your own mpirun or srun");
  add_value(command, "command", "", given.command, "run (the default), paths or all-pairs");
  add_value(command, "--out", "DIR", given.folder, "A new folder, which all hosts share")
      ->required();
  add_run_options(command, given.run, every_command, {}, prepare_takes);
  command.get_option("--ranks")->description("How many will be started; required");
  return *command.footer(
      "Example:\n  parpath prepare run --graph roads.gr --from 1 --ranks 64 --out job");
}

CLI::App& add_collect(CLI::App& app, CommandLine& given) {
  CLI::App& command = *app.add_subcommand("collect", "Give the result of a prepared problem");
  add_value(command, "folder", "DIR", given.folder, "From parpath prepare")->required();
  add_named_options(command, given.run, {"json"});
  return *command.footer("Example:\n  parpath collect job");
}

ExitStatus dispatch(int argc, char** argv) {
  CLI::App app("Parallel shortest paths, on simulated machines and on real MPI.", "parpath");
  app.footer(main_examples)->require_subcommand(0, 1);
  app.set_version_flag("--version", "parpath " PARPATH_VERSION);

  const auto here = Installation::find();
  CommandLine given;
  RunArguments& run = given.run;
  std::function<ExitStatus()> chosen;
  const auto on = [&](CLI::App& command, const std::function<ExitStatus()>& action) {
    command.callback([&chosen, action] { chosen = action; });
  };
  const auto add_solver = [&](Command command, const char* summary, const char* examples) {
    CLI::App& solver =
        *app.add_subcommand(std::string(name_of(command)), summary)->footer(examples);
    add_run_options(solver, run, set_of(command));
    on(solver, [&, command] {
      run.command = command;
      return run_command(run, here);
    });
  };
  add_solver(Command::run, "Find shortest paths from one or more sources", run_examples);
  add_solver(Command::paths, "Find all paths that are nearly the shortest", paths_examples);
  add_solver(Command::all_pairs, "Find the distances between all pairs", all_pairs_examples);
  on(add_study(app, given.study), [&] { return study_command(given.study, here); });
  on(add_info(app, run), [&] { return info_command(run, here); });
  on(add_explore(app, run, given.explore),
     [&] { return explore_command(run, given.explore, here); });
  on(add_replay(app, given.replay), [&] { return replay_command(given.replay, here); });
  on(add_calibrate(app, given), [&] { return calibrate_command(run, given.calibrate, here); });
  on(add_validate(app, given), [&] { return validate_command(run, given.validate, here); });
  on(add_prepare(app, given), [&] {
    run.command = static_cast<Command>(choice("prepare", given.command, command_names));
    return prepare_command(run, given.folder, here);
  });
  on(add_collect(app, given), [&] { return collect_command(given.folder, run.json, here); });
  on(*app.add_subcommand("demo", "Solve one query on every machine, side by side"),
     [&] { return demo_command(here); });
  on(*app.add_subcommand("platforms", "List the built-in simulated machines"),
     [&] { return platforms_command(here); });
  on(*app.add_subcommand("algorithms", "List the algorithms and detectors"), algorithms_command);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help) {
    app.exit(help);
    return ExitStatus::done;
  } catch (const CLI::ParseError& error) {
    throw bad_input("{} (see --help)", error.what());
  }
  if (chosen) return chosen();
  std::fputs(app.help().c_str(), stderr);
  return ExitStatus::bad_input;
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  std::signal(SIGXFSZ, SIG_IGN);  // A write beyond the limit on file size then fails in words.
  try {
    const ExitStatus status = dispatch(argc, argv);
    throw_if_interrupted();
    if (std::fflush(stdout) != 0)
      throw run_failed("cannot write the result: {}", std::strerror(errno));
    return static_cast<int>(status);
  } catch (const Interrupted& interrupted) {
    std::raise(interrupted.signal);  // All is cleaned up, and the shell should see why it ended.
    return static_cast<int>(ExitStatus::run_failed);
  } catch (...) {
    const ExitStatus status = report_current_exception("parpath: ");
    // Libraries that run out of memory seldom say so.
    if (const auto limit = process_memory_limit(); limit && status == ExitStatus::run_failed)
      print_notes({"ulimit allows a process " + format_bytes(*limit) + " of memory"});
    return static_cast<int>(status);
  }
}
