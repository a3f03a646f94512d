#include "native/median.hpp"
#include "platforms/platform_file.hpp"
#include "scenarios/calibrate/calibration.hpp"
#include "scenarios/calibrate/import.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

const Option platform_out_option{.name = "out",
                                 .value_name = "FILE",
                                 .help = "The platform to write, as .xml",
                                 .traits = Option::required};
const Option import_option{
    .name = "import",
    .value_name = "FILE...",
    .help = "Measure nothing, but read the output of osu_latency, osu_bw, osu_mbw_mr or IMB",
    .traits = Option::repeats};
const Option quick_option{.name = "quick", .help = "Only small inputs, in a few seconds"};
const Option plain_option{.name = "plain", .help = "No vector code, and one price for all sizes"};

std::string messages_in_words(const MessageModel& model) {
  return fmt::format("{} one way when empty, {} to send, {} a poll",
                     format_seconds(model.empty_one_way_s), format_seconds(model.send_s[0]),
                     format_seconds(model.poll_s));
}

Json messages_json(const MessageModel& model) {
  return {
      {"latency_s", model.empty_one_way_s}, {"send_s", model.send_s[0]}, {"poll_s", model.poll_s}};
}

ExitStatus import_benchmarks(const Arguments& given) {
  if (const auto option =
          given.first_of({quick_option, plain_option, "transport", "hostfile", "mpi-arg"}))
    throw bad_input("--import measures nothing, so it takes no {}", *option);
  if (!given.has("cores-per-node"))
    throw bad_input("--import needs --cores-per-node, which no benchmark prints");
  const std::string out = given.word(platform_out_option);
  const std::vector<std::filesystem::path> files(given.words(import_option).begin(),
                                                 given.words(import_option).end());
  check_platform_output(out, files);
  const auto count = [&](const char* name) {
    return static_cast<Rank>(given.has(name) ? given.value(name).whole_number(1, 65536) : 2);
  };
  const Import made = Import::of(files, count("nodes"), count("cores-per-node"));
  const std::string xml = made.cluster.platform_xml();
  const std::vector<std::string> sources = PlatformFile(out, xml).sources();
  write_file(out, xml);
  print_notes(made.notes);
  if (given.has("json")) {
    fmt::print(
        "{}",
        one_line({{"format", 1}, {"file", out}, {"sources", sources}, {"notes", made.notes}}));
  } else {
    fmt::print("{}\n\nNext: parpath platforms {}\n", fmt::join(sources, "\n"), quoted_path(out));
  }
  return ExitStatus::done;
}

ExitStatus calibrate(const Arguments& given, const Installation& installation) {
  if (given.has(import_option)) return import_benchmarks(given);
  if (const auto option = given.first_of({"nodes", "cores-per-node"}))
    throw bad_input("{} goes with --import", *option);
  const std::string out = given.word(platform_out_option);
  check_platform_output(out, {given.word("hostfile")});
  const Calibration found = Calibration::measure(
      launch_in(given), installation, {given.has(quick_option), given.has(plain_option)});
  write_file(out, found.platform_xml());

  if (found.launch.is_on_this_computer())
    print_notes({"the network is TCP within this computer; --hostfile measures a real one"});
  if (found.cores == 1) print_notes({"two ranks shared one core, so message times mean little"});
  const auto misfits = found.misfits();
  if (given.has("json")) {
    fmt::print("{}", one_line({{"format", 1},
                               {"file", out},
                               {"within_node", messages_json(found.within_node)},
                               {"between_nodes", messages_json(found.between_nodes)},
                               {"median_misfit", median(misfits)},
                               {"crowding", found.work.crowding},
                               {"noise", found.work.noise}}));
    return ExitStatus::done;
  }
  fmt::print("{}", labelled("Node", messages_in_words(found.within_node)));
  fmt::print("{}", labelled("Network", messages_in_words(found.between_nodes)));
  fmt::print("{}", labelled("Work", fmt::format("the prices fit {} probes to {}, at worst {}",
                                                misfits.size(), format_percent(median(misfits)),
                                                format_percent(misfits.back()))));
  fmt::print("{}", labelled("Crowding", fmt::format("{:.2f} times slower with all {} cores busy",
                                                    found.work.crowding, found.cores)));
  fmt::print("{}", labelled("Noise", format_percent(found.work.noise) + " between rounds"));
  fmt::print("\nNext: parpath validate --platform {}\n", quoted_path(out));
  return ExitStatus::done;
}

}  // namespace

Subcommand calibrate_command() {
  return {"calibrate",
          "Make a platform of this computer, or of a cluster's benchmarks",
          "Examples:\n  parpath calibrate --out mine.xml\n  parpath calibrate --import "
          "osu_latency.txt osu_bw.txt --nodes 8 --cores-per-node 32 --out site.xml",
          {platform_out_option, quick_option, plain_option, borrowed("transport"),
           borrowed("hostfile"), borrowed("mpi-arg"), import_option, borrowed("nodes"),
           borrowed("cores-per-node"), borrowed("json")},
          calibrate};
}

}  // namespace parpath
