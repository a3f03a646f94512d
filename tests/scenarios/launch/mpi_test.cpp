// What a program's MPI does, against Open MPI where that can say.
#include "tests/scenarios/launch/programs.hpp"

namespace parpath::test {

TEST_CASE(
    "random nested datatypes have the bounds, and move the bytes, that they do under Open MPI") {
  const std::string program = built_program("datatypes");
  for (const std::string seed : {"11", "12"}) {
    const std::string ours = exec_json("--ranks 2 -- {} " + seed + " 300", {program})["output"];
    const std::string theirs = under_open_mpi(2, program + "-native", {seed, "300"});
    const auto own_lines = split(ours, '\n');
    const auto their_lines = split(theirs, '\n');
    REQUIRE(own_lines.size() == their_lines.size());
    for (std::size_t i = 0; i < own_lines.size(); ++i)
      CHECK_MESSAGE(own_lines[i] == their_lines[i], "seed ", seed, ", type ", i);
    CHECK(std::ranges::count_if(own_lines,
                                [](auto line) { return line.find("window") != line.npos; }) > 250);
  }
}

TEST_CASE("topologies, intercommunicators, windows, files and handlers work, at any timing") {
  const TestFolder folder;
  const std::vector<std::string> files{built_program("objects"), folder.path("data")};
  CHECK(under_open_mpi(4, files[0] + "-native", {files[1]}) == "4 ranks agree\n");
  for (const int ranks : {4, 5, 13}) {
    const Json result =
        exec_json(fmt::format("--platform sunfire --ranks {} -- {{}} {{}}", ranks), files);
    CHECK(result["output"] == fmt::format("{} ranks agree\n", ranks));
    CHECK(result["misuses"].empty());
    CHECK(result["leaks"].empty());
  }
  const ProcessResult tried =
      parpath("explore exec --platform sunfire --ranks 5 --schedules 60 --jobs 1 --out {} -- {} {}",
              {folder.path(), files[0], files[1]});
  CHECK_MESSAGE(tried.status == 0, tried.out);
  check_says(parpath("exec --ranks 4 -- {} {}", files).out,
             "on different nodes, and share no memory");
}

TEST_CASE("files are read and written at the platform's rate, which all ranks share") {
  const TestFolder folder;
  std::string xml = read_contents(built().platforms() / "sunfire.xml");
  xml.insert(xml.find(R"(<prop id="parpath/format")"),
             R"(<prop id="parpath/file-bandwidth" value="1000"/>)");
  const Json slow =
      exec_json("--platform {} --ranks 4 -- {} {}",
                {folder.write("slow.xml", xml), built_program("objects"), folder.path("data")});
  // The ranks write 12 numbers between them, and each reads them all.
  CHECK(slow["time_s"] == near(5 * 12 * 4 / 1000.0, 0.01));
  check_says(slow["notes"].dump(), "MPI-IO moved 240 B, on a file system of 1 kB/s");
}

TEST_CASE("every one of many pending messages comes, however it is waited for") {
  for (const std::string kind : {"in-turn", "any", "puts", "congested", "large", "streams"}) {
    const Json result = exec_json("--ranks 4 -- {} " + kind + " 1500", {built_program("pending")});
    CHECK_MESSAGE(result["output"] == "1124250\n", kind);
    CHECK_MESSAGE(result["misuses"].empty(), kind);
  }
}

TEST_CASE("MPI_Waitany finds handles that are moved about in an array too long to read each time") {
  CHECK(exec_json("--ranks 4 -- {} shuffled 10000", {built_program("pending")})["output"] ==
        "49995000\n");
}

TEST_CASE("a window of flows keeps a congested link as busy as queues do") {
  for (const std::string kind : {"congested", "streams"}) {
    const auto time_by = [&](const std::string& model) -> double {
      return exec_json(fmt::format("--ranks 5 --network-model {} -- {{}} {} 400", model, kind),
                       {built_program("pending")})["time_s"];
    };
    CHECK(time_by("flows") == near(time_by("queues"), 0.03));
  }
}

TEST_CASE("a loop that polls in vain is run to its end if it changes or reads anything") {
  const std::string loops = built_program("loops");
  for (const std::string name : {"heap", "global", "mapping", "read", "fread", "clock"}) {
    if (PARPATH_SANITIZE && name == "mapping") continue;  // The sanitizer has its own mmap.
    CAPTURE(name);
    const Json result = exec_json("--ranks 1 -- {} " + name, {loops});
    CHECK(result["output"] == "20000\n");
    CHECK(result["ranks"] == exec_json("--ranks 1 --no-shortcuts -- {} " + name, {loops})["ranks"]);
  }
  for (const std::string options : {"", "--no-shortcuts "})
    check_says(parpath("exec --ranks 2 " + options + "-- {} stuck", {loops}).out, "deadlock at");
}

}  // namespace parpath::test
