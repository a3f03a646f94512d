#include <regex>

#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// The files that the manual's examples take the reader to have.
void add_readers_files(const TestFolder& folder) {
  std::filesystem::copy(PARPATH_SOURCE_FOLDER "/docs/program/search.c", folder.path());
  std::filesystem::copy(PARPATH_SOURCE_FOLDER "/scenarios/input/terrain/jacksboro.tif",
                        folder.path("hills.tif"));
  std::filesystem::create_directory_symlink(PARPATH_BUILD_FOLDER "/tests", folder.path("mine"));
  std::string cover = "ncols 8\nnrows 8\nxllcorner 0\nyllcorner 0\ncellsize 30\n";
  for (int row = 0; row < 8; ++row) cover += "1 1 2 2 1 1 2 1\n";
  folder.write("cover.tif", cover);
  folder.write("classes.csv", "class,cost\n1,1\n2,5\n");
  std::string roads = "p sp 900 899\n";
  for (int node = 1; node < 900; ++node) roads += fmt::format("a {} {} 7\n", node, node + 1);
  folder.write("roads.gr", roads);
  folder.write("depots.csv", "node\n1\n450\n");
  for (const char* name : {"villages.csv", "clinics.csv"})
    folder.write(name, "x,y\n15,15\n200,100\n");
  folder.write(
      "osu_latency.2nodes.txt",
      "# OSU MPI Latency Test v5.6.2\n# Size Latency (us)\n0 1.1\n8 1.2\n1024 2.0\n16384 5.5\n");
  folder.write("osu_bw.2nodes.txt",
               "# OSU MPI Bandwidth Test v5.6.2\n# Size Bandwidth (MB/s)\n1 4\n8 32\n1024 "
               "3000\n16384 9000\n");
}

/// A whole calibration takes minutes, and the suite `calibrate` makes a quick one. The suites
/// `installed`, `python` and `slurm` run the examples of other programs.
bool is_run_here(std::string_view command) {
  return (command.starts_with("parpath ") || command.starts_with("printf ")) &&
         command.find("mine.xml") == std::string_view::npos;
}

class Reader {
 public:
  Reader() { add_readers_files(folder_); }

  void follow(const std::filesystem::path& page) {
    CAPTURE(page);
    const std::string manual = read_contents(page);
    const std::regex block(R"((?:as `([^`]+)`:\n\n)?```(\w*)\n([^`]*)```)");
    for (std::sregex_iterator found(manual.begin(), manual.end(), block), end; found != end;
         ++found) {
      const std::string text = (*found)[3];
      if ((*found)[1].matched) folder_.write((*found)[1], text);
      if ((*found)[2] == "console") compare(text);
      for (const std::string_view line : split(text, '\n')) {
        if ((*found)[2] == "sh" && is_run_here(line)) run(line);
      }
    }
  }

  int lines_compared() const { return lines_compared_; }

 private:
  std::string run(std::string_view command) {
    const ProcessResult result =
        run_process({"sh", "-c", fmt::format(R"(cd "$0" && PATH="$1:$PATH" && {})", command),
                     folder_.path(), PARPATH_BUILD_FOLDER});
    CHECK_MESSAGE(result.status <= 1, command, result.err);
    return result.out;
  }

  void compare(const std::string& transcript) {
    constexpr std::string_view prompt = "$ ";
    std::string printed;
    for (const std::string_view line : split(transcript, '\n')) {
      if (line.starts_with(prompt)) {
        printed = run(line.substr(prompt.size()));
      } else if (!line.empty()) {
        check_says(printed, std::string(line) + "\n");
        ++lines_compared_;
      }
    }
  }

  TestFolder folder_;
  int lines_compared_ = 0;
};

}  // namespace

TEST_CASE("the commands of the manual run, and print the lines that they show") {
  Reader readme;
  readme.follow(PARPATH_SOURCE_FOLDER "/README.md");
  int lines = readme.lines_compared();
  for (const auto& page : std::filesystem::directory_iterator(PARPATH_SOURCE_FOLDER "/docs")) {
    if (page.path().extension() != ".md") continue;
    Reader reader;
    reader.follow(page);
    lines += reader.lines_compared();
  }
  CHECK(lines > 40);
}

}  // namespace parpath::test
