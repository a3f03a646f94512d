// libFuzzer's target: gives its bytes to the parser that the variable PARSER names. A parser may
// accept them or refuse them as bad input; anything else is a finding.
#include <cstdlib>
#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/calibrate/import.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/input/network/network.hpp"
#include "scenarios/input/network/saved_solution.hpp"
#include "scenarios/input/raster/sidecars.hpp"
#include "scenarios/input/terrain/file_format.hpp"
#include "scenarios/launch/replay/replay_file.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "scenarios/study/study_plan.hpp"
#include "scenarios/support/checksum.hpp"
#include "tests/support/test_folder.hpp"

namespace {
std::size_t largest_allocation = SIZE_MAX;  // libFuzzer itself needs much, when it starts.
}  // namespace

// A few bytes may rightly ask for more than a fuzzer has, and are told that there is not enough.
void* operator new(std::size_t size) {
  void* memory = size <= largest_allocation ? std::malloc(size) : nullptr;
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(size);
}
void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace parpath::test {
namespace {

using Parser = std::function<void(const std::string& file)>;

/// Loads the input of a command that has the file for `option`.
Parser input_of(const std::string& command, const char* option) {
  return [=](const std::string& file) {
    const bool may_go_to_gdal = option == std::string_view("terrain");
    if (may_go_to_gdal && recognise_format(file) == FileFormat::other) return;
    Arguments arguments = Arguments::from_line(command);
    arguments.set(option, file);
    const InputOptions options = input_in(arguments, built());
    const auto* network = std::get_if<NetworkOptions>(&options);
    if (network == nullptr || network->format == NetworkFormat::lines || !is_line_layer(*network))
      load_input(options);
  };
}

/// The text is that of a grid's .aux.xml, and after a form feed that of its .prj.
void read_sidecars_of_grid(const std::string& file) {
  static const TestFolder folder;
  static const std::string grid = folder.write(
      "grid.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n1 2\n3 4\n");
  const MappedFile text(file);
  const auto parts = split(text.text(), '\f');
  folder.write("grid.asc.aux.xml", parts.front());
  Raster raster = read_raster(grid, "none", {});
  read_height_unit(folder.write("heights.prj", parts.back()), raster);
}

void use_platform(const std::string& file) {
  const PlatformFile platform = read_platform(file);
  platform.assumptions();
  platform.with_cores(3).fitted_to(100);
}

/// A line is an option and its value.
void read_options(const std::string& file) {
  const MappedFile lines(file);
  Arguments arguments;
  for (const std::string_view line : split(lines.text(), '\n')) {
    const std::size_t space = line.find(' ');
    if (line == "paths") arguments.command = Command::paths;
    if (line == "all-pairs") arguments.command = Command::all_pairs;
    const Option* option = option_named(line.substr(0, space));
    if (option != nullptr && !option->may_name_a_file())
      arguments.set(*option, std::string(line.substr(space + 1)));
  }
  make_scenario(arguments, built());
}

void read_recipe(const std::string& file) {
  const std::string text(MappedFile(file).text());
  if (std::ranges::count_if(text, isdigit) > 5) return;  // It would be made, however large.
  Arguments arguments;
  arguments.set("graph", "gen:" + text);
  load_input(input_in(arguments, built()));
}

/// Its network's checksum is mended first, as no mutation would get past that.
void read_solution(const std::string& file) {
  constexpr std::size_t header_bytes = 48;
  std::string text(MappedFile(file).text());
  if (text.size() >= header_bytes) {
    std::array<std::uint64_t, 2> size_and_crc{};
    char* const fields = &text[header_bytes - sizeof(size_and_crc)];
    std::memcpy(size_and_crc.data(), fields, sizeof(size_and_crc));
    const std::string network = text.substr(header_bytes, size_and_crc[0]);
    size_and_crc[1] = crc_of(std::as_bytes(std::span(network)));
    std::memcpy(fields, size_and_crc.data(), sizeof(size_and_crc));
    write_file(file, text);
  }
  SavedSolution(file).check_rows();
}

/// An extension is a program, not data.
Parser unless_it_loads_code(const Parser& parser) {
  return [=](const std::string& file) {
    if (MappedFile(file).text().find(".so") == std::string_view::npos) parser(file);
  };
}

const std::map<std::string, Parser>& parsers() {
  static const TestFolder folder;
  static const std::string graph = folder.write("fixed.gr", "p sp 3 2\na 1 2 5\na 2 3 1\n");
  static const std::string grid = folder.write(
      "fixed.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4\n");
  const Parser terrain = input_of("run", "terrain");
  const Parser network = input_of("run", "graph");
  static const std::map<std::string, Parser> by_name{
      {"mesh.ply", terrain},
      {"mesh.obj", terrain},
      {"mesh.off", terrain},
      {"mesh.stl", terrain},
      {"grid.asc", terrain},
      {"dimacs.gr", network},
      {"matrix.mtx", network},
      {"metis.graph", network},
      {"edges.csv", network},
      {"networkx.txt", network},
      {"graph.graphml", network},
      {"pajek.net", network},
      {"links.tntp", network},
      {"lines.geojson", input_of("run --format lines", "graph")},
      {"sidecars.xml", read_sidecars_of_grid},
      {"coordinates.co", input_of("run --graph " + graph, "coordinates")},
      {"changes.txt",
       input_of("all-pairs --load " PARPATH_SOURCE_FOLDER "/tests/released/files/towns.solution",
                "update")},
      {"reclass.csv", input_of("run --cost " + grid, "reclass")},
      {"saved.solution", read_solution},
      {"platform.xml", use_platform},
      {"replay.json",
       unless_it_loads_code([](const auto& file) { ReplayFile::read(file, built()); })},
      {"study.toml", unless_it_loads_code([](const auto& file) { StudyFile::read(file, {}); })},
      {"benchmark.2nodes.txt",
       [](const auto& file) { Import::of({file}, 2, 4).cluster.platform_xml(); }},
      {"options.txt", read_options},
      {"recipe.txt", read_recipe}};
  return by_name;
}

}  // namespace
}  // namespace parpath::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace parpath;
  static const test::TestFolder folder;
  static const char* const name = std::getenv("PARSER");
  static const test::Parser parser = test::parsers().at(name == nullptr ? "" : name);
  largest_allocation = 16 << 20;
  try {
    parser(folder.write(name, {reinterpret_cast<const char*>(data), size}));
  } catch (const Error& error) {
    if (error.status() != ExitStatus::bad_input) throw;
  } catch (const std::bad_alloc&) {
    return -1;  // Not worth keeping.
  }
  return 0;
}
