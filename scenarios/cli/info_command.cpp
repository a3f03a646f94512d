#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/input/components.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/report/result_json.hpp"
#include "scenarios/report/summary.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

std::string describe_units(const Input& input) {
  const MapFrame& frame = input.frame;
  if (!frame.is_known()) return "no coordinate system; lengths are in the file's own unit";
  if (frame.is_geographic())
    return frame.name() + ", in degrees; lengths are in metres on its ellipsoid";
  const std::string unit = frame.metres_per_unit() == 1
                               ? "metres"
                               : fmt::format("units of {:g} m", frame.metres_per_unit());
  return fmt::format("{}, in {}; lengths are in {}", frame.name(), unit,
                     input.facts.kind == GraphKind::terrain ? "metres" : unit);
}

double bytes_for_run(const Input& input) {
  constexpr double programs_and_libraries = 80e6;
  return input.facts.bytes_for_run + programs_and_libraries;
}

std::string info_text(const Input& input, const Components& components) {
  std::string text = describe_input(input.facts);
  if (const auto points = input.site_points(); !points.empty()) {
    const Box box = bounding_box(points);
    const auto [low, high] = std::ranges::minmax(points, {}, &Point::z);
    text += labelled(
        "Extent",
        fmt::format("x {:.10g} to {:.10g}, y {:.10g} to {:.10g}{}", box.west, box.east, box.south,
                    box.north,
                    low.z == high.z ? "" : fmt::format(", height {:g} to {:g}", low.z, high.z)));
    text += labelled("Units", describe_units(input));
  }
  if (input.grid) text += labelled("Nodata", counted(input.facts.nodata_cells, "cell"));
  text += labelled(
      "Connected",
      fmt::format("{}; the largest has {} of {}, from {}", counted(components.count, "component"),
                  with_commas(components.largest.size()), input.facts.count_of_sites(),
                  input.name_of_site(components.largest[0])));
  return text + labelled("Places", input.facts.numbering) +
         labelled("Memory", "a run needs about " + format_bytes(bytes_for_run(input)));
}

std::string info_json(const Input& input, const Components& components) {
  Json json{{"format", 1},
            {"input", input_json(input.facts)},
            {"extent", nullptr},
            {"crs", input.frame.is_known() ? Json(input.frame.name()) : Json()},
            {"nodata_cells", input.facts.nodata_cells},
            {"components", components.count},
            {"largest_component", components.largest.size()},
            {"numbering", input.facts.numbering},
            {"memory_bytes", std::llround(bytes_for_run(input))},
            {"notes", input.notes}};
  if (!input.site_points().empty()) {
    const Box box = bounding_box(input.site_points());
    json["extent"] = {box.west, box.south, box.east, box.north};
  }
  return one_line(json);
}

ExitStatus tell_of_input(const Arguments& given, const Installation& installation) {
  const auto input = load_input(input_in(given, installation));
  const Components components(*input);
  print_notes(input->notes);
  fmt::print("{}",
             given.has("json") ? info_json(*input, components) : info_text(*input, components));
  return ExitStatus::done;
}

}  // namespace

Subcommand info_command() {
  std::vector<Option> options{borrowed("json")};
  for (const Option* option : scenario_options()) {
    if (option->is_of_input() && option->is_taken_by(Command::run)) options.push_back(*option);
  }
  return {"info", "Describe an input, and the memory that a run needs",
          "Example:\n  parpath info --graph roads.gr", options, tell_of_input};
}

}  // namespace parpath
