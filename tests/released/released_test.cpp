// Today's program against what the release wrote. README.md in this folder says what is kept.
#include <doctest/doctest.h>

#include <set>

#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

namespace fs = std::filesystem;

const fs::path released = PARPATH_SOURCE_FOLDER "/tests/released";

/// The words of each line, but for comments.
std::vector<std::vector<std::string>> table_in(const char* name) {
  const std::string text = read_contents(released / name);
  std::vector<std::vector<std::string>> rows;
  for (const std::string_view line : split(trim(text), '\n')) {
    const auto words = split(line, ' ');
    if (!line.starts_with('#')) rows.emplace_back(words.begin(), words.end());
  }
  return rows;
}

/// Prose may be reworded, and real times and memory vary.
bool may_differ(const std::string& key) {
  return std::set<std::string>{"host",  "notes",     "explanation", "reason",
                               "fault", "numbering", "memory_bytes"}
      .contains(key);
}

/// A new run must give the old answer. It may be timed differently, and its ranks then share the
/// work differently. A replay has no such freedom.
Json without_timing(Json result) {
  for (const char* key :
       {"time_s", "query_s", "setup_s", "ranks", "processed", "messages", "bytes", "termination",
        "causality", "baseline", "speedup", "efficiency", "over_processing", "leaves", "points",
        "published", "within_node", "between_nodes"})
    result.erase(key);
  if (result.contains("machine")) result["machine"].erase("schedule");  // Made from the seed.
  // Our own kernel may choose anew how it shares its work out. Those of the papers may not.
  if (result.contains("algorithm") && result["algorithm"]["name"] == "wavefront") {
    result["algorithm"].erase("batch");
    result["partition"].erase("shared_nodes");
  }
  return result;
}

/// New keys may have come. `where` is a JSON pointer.
void check_kept(const Json& old, const Json& now, bool with_values, const std::string& where = "") {
  CAPTURE(where);
  if (old.is_object()) {
    for (const auto& item : old.items()) {
      CHECK_MESSAGE(now.contains(item.key()), item.key(), " has gone");
      if (now.contains(item.key()))
        check_kept(item.value(), now[item.key()], with_values && !may_differ(item.key()),
                   where + "/" + item.key());
    }
  } else if (old.is_array()) {
    REQUIRE(now.is_array());
    CHECK((!with_values || now.size() == old.size()));
    for (std::size_t i = 0; i < std::min(old.size(), now.size()); ++i)
      check_kept(old[i], now[i], with_values, fmt::format("{}/{}", where, i));
  } else if (with_values) {
    CHECK(now == old);
  } else {
    CHECK(std::string(now.type_name()) == old.type_name());
  }
}

struct ReleasedFiles {
  ReleasedFiles() {
    fs::copy(released / "files", folder.path(), fs::copy_options::recursive);
    use_extension("released-binary.so");
  }

  void use_extension(const char* name) const {
    fs::copy(built().root / "tests" / name, folder.path("extension.so"),
             fs::copy_options::overwrite_existing);
  }

  ProcessResult run(std::span<const std::string> words) const {
    std::vector<std::string> command{"env", "-C", folder.path(), built().root / "parpath"};
    command.insert(command.end(), words.begin(), words.end());
    return run_process(command);
  }

  void check_case(std::vector<std::string> row) const {
    const std::string name = row[0];
    CAPTURE(name);
    row.insert(std::ranges::find(row, "--"), "--json");
    const ProcessResult result = run(std::span(row).subspan(3));
    REQUIRE_MESSAGE(result.status == std::stoi(row[1]), result.err);
    const Json old = Json::parse(read_contents(released / "expected" / (name + ".json")));
    const Json now = Json::parse(result.out);
    check_kept(old, now, row[2] == "values" && row[3] == "replay");
    if (row[2] == "values") check_kept(without_timing(old), now, true);
    for (const fs::path& file : fs::directory_iterator(released / "expected")) {
      if (file.stem() == name && file.extension() != ".json")
        CHECK_MESSAGE(read_contents(folder.path(file.filename())) == read_contents(file), file);
    }
  }

  TestFolder folder;
};

}  // namespace

TEST_CASE_FIXTURE(ReleasedFiles, "the release's commands and files give the same outcomes") {
  for (const auto& row : table_in("cases.txt")) check_case(row);
}

TEST_CASE_FIXTURE(ReleasedFiles, "the release's extension gives the same run with today's header") {
  use_extension("released-source.so");
  const auto cases = table_in("cases.txt");
  check_case(*std::ranges::find(cases, "extension", [](const auto& row) { return row[0]; }));
}

// Its traffic differs, as the messages that make communicators are now counted too.
TEST_CASE_FIXTURE(ReleasedFiles, "a program with SimGrid's handles prints the same in a new run") {
  const Json old = Json::parse(read_contents(released / "expected/old-handles.json"));
  CHECK(Json::parse(run({{"exec", "--json", "--ranks", "7", "--", "./handles"}}).out)["output"] ==
        old["output"]);
}

TEST_CASE_FIXTURE(ReleasedFiles, "a study goes on from the runs that a release stored") {
  for (const auto& [study, out] :
       {std::pair{"study.toml", "stored"}, {"program.toml", "stored-program"}}) {
    const ProcessResult shard = run({{"study", study, "--out", out, "--shard", "1/2"}});
    CHECK(shard.status == 0);
    check_says(shard.err, "0 runs to make");
    const Json stored = Json::parse(read_contents(folder.path(out) + "/results.json"));
    check_kept(stored, Json::parse(run({{"study", study, "--out", out, "--json"}}).out), true);
  }
}

TEST_CASE_FIXTURE(ReleasedFiles, "a study says so if it mixes a release's runs with today's") {
  const std::string note = "from an earlier release";
  std::vector<std::string> study{"study", "program.toml", "--out", "stored-program"};
  CHECK(run(study).err.find(note) == std::string::npos);
  study.insert(study.end(), {"--set", "ranks=[2, 3, 4]"});
  check_says(run(study).err, note);
}

TEST_CASE_FIXTURE(ReleasedFiles, "a platform that a release imported shows the same curves") {
  const Json old = Json::parse(read_contents(released / "expected/imported.json"));
  const Json now = Json::parse(run({{"platforms", "imported.xml", "--json"}}).out);
  for (const char* table : {"within_node", "between_nodes"}) {
    for (std::size_t row = 0; row < old[table].size(); ++row) {
      CHECK(now[table][row]["latency_s"] == near(old[table][row]["latency_s"], 1e-3));
      CHECK(now[table][row]["bytes_per_s"] == near(old[table][row]["bytes_per_s"], 0.02));
    }
  }
}

TEST_CASE_FIXTURE(ReleasedFiles,
                  "a replay says so if its network carried too much, and only then") {
  const std::string note = "more than its bandwidth";
  check_says(run({{"replay", "program.json"}}).err, note);
  CHECK(run({{"replay", "sectors.json"}}).err.find(note) == std::string::npos);
}

TEST_CASE("every option of the second release is in its command's help") {
  for (const auto& row : table_in("options-8f41f84.txt")) {
    const ProcessResult help = parpath(row[0] + " --help");
    for (const std::string& option : std::span(row).subspan(1))
      check_says(help.out, "\n  " + option + " ");
  }
}

TEST_CASE("every option of the release is in its command's help, and has its meaning pinned") {
  // These print no JSON or need other hosts, so their own suites pin them.
  std::set<std::string> pinned{"--json",  "--until", "--gdb",     "--shard",
                               "--quick", "--plain", "--hostfile"};
  for (const auto& row : table_in("cases.txt")) {
    for (const std::string& word : row) pinned.insert(word.substr(0, word.find('=')));
  }
  for (const auto& row : table_in("options.txt")) {
    const ProcessResult help = parpath(row[0] + " --help");
    check_says(help.out, "Usage: parpath " + row[0]);
    for (const std::string& option : std::span(row).subspan(1)) {
      check_says(help.out, "\n  " + option + " ");
      CHECK_MESSAGE(pinned.contains(option), option, " is in no case");
    }
  }
}

}  // namespace parpath::test
