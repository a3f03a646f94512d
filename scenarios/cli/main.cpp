// The command line's grammar and help. What the options mean is in run_arguments.cpp.
#include <CLI/CLI.hpp>
#include <csignal>

#include "scenarios/cli/commands.hpp"
#include "scenarios/system/interruption.hpp"

namespace parpath {
namespace {

constexpr const char* main_examples = R"(Examples:
  parpath demo          one query on every machine, side by side
  parpath run           a query on the built-in terrain
  parpath run --help    all the options, and more examples

Exit status: 0 done, 1 wrong answer, 2 bad input or usage, 3 the run failed.)";

constexpr const char* run_examples =
    R"(A PLACE is N (a vertex, as its file numbers them), X,Y (map coordinates) or
cell:ROW,COL (from 0, at the top left). A source may end in @COST, its starting cost.

Examples:
  parpath run --vertices 20000 --platform now --ranks 3x3 --baseline
  parpath run --vertices 20000 --partition mfp --tile 500 --ranks 64 --verify
  parpath run --vertices 20000 --from cell:10,10 --from cell:300,350@5000 --json
  parpath run --terrain hills.tif --weight slope --from cell:5,5 --to cell:90,60
  parpath run --terrain bunny.ply --steiner 3 --from 0 --to 100 --native)";

/// Declares options under one heading of the help.
class OptionGroup {
 public:
  OptionGroup(CLI::App& command, const char* heading) : command_(command), heading_(heading) {}

  template <class Value>
  OptionGroup& option(const char* name, const char* value_name, Value& value, const char* help) {
    const auto refuse_empty = [](const std::string& text) {
      return text.empty() ? "the value is empty" : "";
    };
    command_.add_option(name, value, help)
        ->type_name(value_name)
        ->allow_extra_args(false)
        ->check(refuse_empty, "")
        ->group(heading_);
    return *this;
  }

  OptionGroup& flag(const char* name, bool& value, const char* help) {
    command_.add_flag(name, value, help)->group(heading_);
    return *this;
  }

 private:
  CLI::App& command_;
  const char* heading_;
};

void add_run_options(CLI::App& command, RunArguments& run) {
  OptionGroup(command, "Input")
      .option("--terrain", "FILE", run.terrain, "A mesh or an elevation model (default: built in)")
      .option("--crs", "NAME", run.crs, "Its coordinate system, as EPSG:N or none")
      .option("--vertices", "N", run.vertices, "Simplify an elevation model to N vertices")
      .option("--steiner", "M", run.steiner, "Steiner points on each edge (default 6)")
      .option("--steiner-interval", "D", run.steiner_interval, "Or as many as leave no gap over D")
      .option("--weight", "NAME", run.weight, "uniform (default) or slope");
  OptionGroup(command, "Query")
      .option("--from", "PLACE", run.from, "A source; may be repeated")
      .option("--to", "PLACE", run.to, "A target; may be repeated (default: everywhere)")
      .option("--reach", "WHICH", run.reach, "all the targets (default), or any: the nearest");
  OptionGroup(command, "Machine")
      .option("--platform", "NAME|FILE", run.platform, "The machine to simulate (default beowulf)")
      .flag("--native", run.native, "Run on this computer, over Open MPI")
      .option("--ranks", "N|RxC", run.ranks, "Default: 16 simulated, one a core native")
      .flag("--no-shortcuts", run.no_shortcuts,
            "Simulate every poll: slower, with the same result");
  OptionGroup(command, "Search")
      .option("--algorithm", "NAME", run.algorithm, "auto (default) or lanthier")
      .option("--partition", "NAME", run.partition, "block (default) or mfp")
      .option("--tile", "N", run.tile, "mfp cuts a tile of over N vertices (default 500)")
      .option("--tile-levels", "N", run.levels, "mfp cuts at most N levels deep (default 4)")
      .option("--queue", "NAME", run.queue, "heap")
      .option("--termination", "NAME", run.termination, "safra")
      .option("--poll-every", "N", run.poll_every, "Look for messages every N nodes (default 1)")
      .option("--batch", "N", run.batch, "Send what changed every N nodes (default 1)");
  OptionGroup(command, "Output")
      .flag("--baseline", run.baseline, "Also run on one rank, for the speedup")
      .flag("--verify", run.verify, "Check the answer against Boost.Graph");
}

ExitStatus dispatch(int argc, char** argv) {
  CLI::App app("Parallel shortest paths, on simulated machines and on real MPI.", "parpath");
  app.footer(main_examples)->require_subcommand(0, 1);

  RunArguments arguments;
  bool json = false;
  CLI::App& run = *app.add_subcommand("run", "Find shortest paths from one or more sources");
  add_run_options(run, arguments);
  OptionGroup(*run.footer(run_examples), "Output").flag("--json", json, "Print one JSON object");
  const auto* demo = app.add_subcommand("demo", "Solve one query on every machine, side by side");
  const auto* platforms = app.add_subcommand("platforms", "List the built-in simulated machines");
  const auto* algorithms = app.add_subcommand("algorithms", "List the algorithms");

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help) {
    app.exit(help);
    return ExitStatus::done;
  } catch (const CLI::ParseError& error) {
    throw bad_input("{} (see --help)", error.what());
  }
  if (run.parsed()) return run_command(arguments, json);
  if (demo->parsed()) return demo_command();
  if (platforms->parsed()) return platforms_command();
  if (algorithms->parsed()) return algorithms_command();
  std::fputs(app.help().c_str(), stderr);
  return ExitStatus::bad_input;
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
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
    return static_cast<int>(report_current_exception("parpath: "));
  }
}
