#include "native/median.hpp"
#include "scenarios/calibrate/calibration.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/quantities.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

const Option platform_out_option{.name = "out",
                                 .value_name = "FILE",
                                 .help = "The platform to write, as .xml",
                                 .traits = Option::required};
const Option quick_option{.name = "quick", .help = "Only small inputs, in a few seconds"};
const Option plain_option{.name = "plain", .help = "No vector code, and one price for all sizes"};

std::string messages_in_words(const MessageModel& model) {
  return fmt::format("{} one way when empty, {} to send, {} a poll",
                     format_seconds(model.empty_one_way_s), format_seconds(model.send_s[0]),
                     format_seconds(model.poll_s));
}

ExitStatus calibrate(const Arguments& given, const Installation& installation) {
  const std::string out = given.word(platform_out_option);
  check_output("--out", out, std::array{std::filesystem::path(given.word("hostfile"))});
  if (extension_of(out) != ".xml") throw bad_input("--out {}: the name must end in .xml", out);
  const Calibration found = Calibration::measure(
      launch_in(given), installation, {given.has(quick_option), given.has(plain_option)});
  write_file(out, found.platform_xml());

  const auto misfits = found.misfits();
  fmt::print("{}", labelled("Node", messages_in_words(found.within_node)));
  fmt::print("{}", labelled("Network", messages_in_words(found.between_nodes)));
  fmt::print("{}", labelled("Work", fmt::format("the prices fit {} probes to {}, at worst {}",
                                                misfits.size(), format_percent(median(misfits)),
                                                format_percent(misfits.back()))));
  fmt::print("{}", labelled("Crowding", fmt::format("{:.2f} times slower with all {} cores busy",
                                                    found.work.crowding, found.cores)));
  fmt::print("{}", labelled("Noise", format_percent(found.work.noise) + " between rounds"));
  fmt::print("\nNext: parpath validate --platform {}\n", quoted_path(out));
  if (found.launch.is_on_this_computer())
    print_notes({"the network is TCP within this computer; --hostfile measures a real one"});
  if (found.cores == 1) print_notes({"two ranks shared one core, so message times mean little"});
  return ExitStatus::done;
}

}  // namespace

Subcommand calibrate_command() {
  return {"calibrate",
          "Measure this computer, as a platform",
          "Example:\n  parpath calibrate --out mine.xml",
          {platform_out_option, quick_option, plain_option, borrowed("transport"),
           borrowed("hostfile"), borrowed("mpi-arg")},
          calibrate};
}

}  // namespace parpath
