// The user's own MPI program: cc, exec, explore exec and their replays.
#include "tests/scenarios/launch/programs.hpp"
#include "tests/support/skip.hpp"

namespace parpath::test {
namespace {

const std::string example_source = PARPATH_SOURCE_FOLDER "/docs/program/search.c";

const std::string cases_program = built_program("cases");

ProcessResult run_case(const std::string& options, const std::string& name) {
  return parpath(fmt::format("{} -- {{}} {}", options, name), {cases_program});
}

Json case_json(const std::string& options, const std::string& name) {
  const ProcessResult result = run_case(options + " --json", name);
  REQUIRE_MESSAGE(result.status == 0, result.err);
  return Json::parse(result.out);
}

}  // namespace

TEST_CASE("MPI's calls give what they give under Open MPI, at any timing") {
  const std::string calls = built_program("calls");
  CHECK(Json::parse(parpath("exec --json --ranks 3 -- {}", {calls}).out)["output"] ==
        under_open_mpi(3, calls + "-native"));
  for (const int ranks : {1, 2, 7, 13, 16}) {
    const ProcessResult result =
        parpath(fmt::format("exec --platform infiniband --ranks {} -- {{}}", ranks), {calls});
    CHECK_MESSAGE(result.status == 0, result.out, result.err);
    check_says(result.out, fmt::format("{} ranks agree", ranks));
  }
  CHECK(case_json("exec --ranks 2", "any")["output"] == "11");
  const TestFolder folder;
  const ProcessResult tried =
      parpath("explore exec --ranks 5 --schedules 40 --out {} -- {}", {folder.path(), calls});
  CHECK_MESSAGE(tried.status == 0, tried.out);
}

TEST_CASE("the example's flaw is found, and with its counters it passes") {
  const TestFolder folder;
  const std::string flawed = folder.path("flawed");
  const std::string mended = folder.path("mended");
  std::string source = read_contents(example_source);
  CHECK(std::ranges::count(source, '\n') < 150);
  const std::string test = "!token.is_black";
  source.insert(source.find(test) + test.size(), " && token.balance == 0");
  REQUIRE(parpath("cc -O2 -Wall -Werror {} -o {}", {example_source, flawed}).status == 0);
  REQUIRE(parpath("cc -O2 {} -o {}", {folder.write("mended.c", source), mended}).status == 0);

  const auto run = [&] {
    return without_host(Json::parse(parpath("exec --ranks 4 --json -- {}", {mended}).out));
  };
  const std::string answer = under_open_mpi(1, built_program("search-native"));
  CHECK(run()["output"] == answer);
  CHECK(run() == run());
  const std::string check = fmt::format("grep -qx '{}'", trim(answer));
  CHECK(parpath("explore exec --ranks 4 --schedules 300 --check {} --out {} -- {}",
                {check, folder.path(), mended})
            .status == 0);
  const std::string why =
      explored(folder, "--ranks 4 --check {} -- {}", {check, flawed}, "wrong-answer");
  check_says(why, "by MPI_Bsend at search.c:48");

  write_file(flawed, read_contents(mended));
  check_bad_input(parpath("replay {}", {folder.path("wrong-answer.json")}), "has changed since");
}

TEST_CASE("a message is seen when it arrives, and the first to arrive is the first received") {
  CHECK(case_json("exec --ranks 3 --platform infiniband --bandwidth 1MB/s", "order")["output"] ==
        "21");
  const auto seen_at = [](const std::string& options, const std::string& name) {
    return std::stod(
        case_json("exec --ranks 2 --latency 3ms" + options, name)["output"].get<std::string>());
  };
  CHECK(seen_at("", "probe 5") == near(0.008, 0.02));
  CHECK(seen_at("", "iprobe 5") == near(seen_at("", "probe 5"), 0.001));
  CHECK(seen_at("", "iprobe 5") == seen_at(" --no-shortcuts", "iprobe 5"));
}

TEST_CASE("a loop that only polls is skipped as idle time, and one that counts is run") {
  const Json hour = case_json("exec --ranks 2", "iprobe 3600000");
  CHECK(hour["ranks"][0]["idle_s"] == near(3600, 1e-6));
  CHECK(hour["ranks"][0]["blocks"] < 5000);
  CHECK(case_json("exec --ranks 2", "sums")["output"] ==
        case_json("exec --ranks 2 --no-shortcuts", "sums")["output"]);
  CHECK(case_json("exec --ranks 1", "gives-up")["output"] == "100000\n");
}

TEST_CASE("a rank has its own globals and lines, the simulated clock, and the input") {
  const std::string lines = case_json("exec --ranks 3", "lines 10")["output"];
  for (const char* line : {"rank 0 has 10\n", "rank 1 has 11\n", "rank 2 has 12\n"})
    check_says(lines, line);

  CHECK(case_json("exec --ranks 3", "quiet")["output"] == "0\n");

  const Json plain = case_json("exec --ranks 4 --baseline", "works 20000000");
  CHECK(std::stod(plain["output"].get<std::string>()) * 1e-9 == near(plain["time_s"], 0.01));
  CHECK(plain["speedup"] == near(4, 0.01));
  CHECK(case_json("exec --ranks 4 --cpu-speed 2x", "works 20000000")["time_s"] ==
        near(plain["time_s"].get<double>() / 2, 0.01));
  CHECK(case_json("exec --ranks 4 --slow-rank 2:3x", "works 20000000")["time_s"] ==
        near(plain["time_s"].get<double>() * 3, 0.01));

  const TestFolder folder;
  CHECK(case_json("exec --ranks 2 --stdin " + folder.write("in", "21"), "reads")["output"] == "42");
  check_says(run_case("exec --ranks 2", "reads").err, "--stdin FILE");
}

TEST_CASE("constructors and destructors may call MPI, and a rank has its own environment") {
  const Json result = exec_json("--ranks 3 -- {}", {built_program("statics")});
  for (const char* line : {"rank 0: sum 3, 0, rounds to nearest", "rank 1: sum 3, 1, rounds up",
                           "rank 2: sum 3, unset, rounds to nearest"})
    check_says(result["output"], line);
  CHECK(result["leaks"].empty());
}

TEST_CASE("exec tells who sent to whom, in JSON, a report, a trace and a study") {
  const TestFolder folder;
  const Json result = case_json(fmt::format("exec --ranks 2 --report {} --trace {}",
                                            folder.path("r.html"), folder.path("t.json")),
                                "probe 1");
  CHECK(result["traffic"] == Json::parse(R"([{"from":1,"to":0,"messages":1,"bytes":4}])"));
  check_says(read_contents(folder.path("r.html")), "probe 1, on 2 ranks");
  check_says(read_contents(folder.path("t.json")), R"("name":"program")");

  std::filesystem::copy(cases_program, folder.path("cases"));
  const std::string study = folder.write("study.toml", R"(command = "exec"
[options]
program = "cases"
arguments = [["works", "4000000"]]
ranks = [2, 8]
)");
  const Json points = parpath_json("study {} --out {}", {study, folder.path("out")})["points"];
  REQUIRE(points.size() == 2);
  CHECK(points[1]["measures"]["speedup"]["mean"] == near(8, 0.04));
}

TEST_CASE("explore finds each kind of failure, and names the lines") {
  const TestFolder folder;
  const auto explore = [&](const std::string& words, const std::string& kind) {
    const TestFolder own;
    return explored(own, words, {cases_program}, kind);
  };
  CHECK(run_case("exec --ranks 2", "head-to-head").status == 0);
  const std::string stuck = explore("--ranks 2 -- {} head-to-head", "deadlock");
  check_says(stuck, "each standard send waits for its receive");
  check_says(stuck, "rank 1: waiting in MPI_Send at " + line_of("the send") + ", for rank 0");
  check_says(explore("--ranks 3 -- {} spins", "deadlock"),
             "ranks 0-2: polling with MPI_Iprobe at " + line_of("the poll"));
  check_says(explore("--ranks 2 --budget 20ms -- {} circles", "no-termination"),
             line_of("the receive"));
  check_says(explore("--ranks 3 -- {} race", "crash"), "out of turn, at " + line_of("the throw"));
  check_says(explored(folder, "--ranks 2 -- {} loses", {cases_program}, "unreceived-message"),
             "by MPI_Send at " + line_of("the send"));
  const std::string moment =
      parpath("replay {} --until 1", {folder.path("unreceived-message.json")}).out;
  check_says(moment, "rank 1: waiting in MPI_Finalize at " + line_of("the end"));
  check_says(moment, "4 bytes with tag 5");
}

TEST_CASE("schedules are aimed at a receive from any source, and the changed match is shown") {
  const TestFolder folder;
  // Seed 0 alone is the undisturbed run, so only an aimed schedule can fail.
  const std::string why = explored(folder, "--ranks 3 -- {} race", {cases_program}, "crash", 1);
  check_says(why, "The first match that differs from the undisturbed run");
  check_says(
      why,
      fmt::format(
          "MPI_Recv at {} on rank 0 takes 4 bytes with tag 0 from rank 2, sent by MPI_Send at {}",
          line_of("the receive"), line_of("the send")));
  check_says(why, "undisturbed, it takes 4 bytes with tag 0 from rank 1");
}

TEST_CASE("an explanation names a collective, and not its messages") {
  const std::string why = run_case("exec --ranks 4", "lone-broadcast").out;
  check_says(why, "the part of rank 0 in MPI_Bcast at " + line_of("the broadcast"));
  CHECK(why.find("collective message") == std::string::npos);
}

TEST_CASE("ranks can run different programs, or one with different arguments") {
  const std::string lines = exec_json("-- -n 1 {} lines 10 : -np 2 {} lines 20",
                                      {cases_program, cases_program})["output"];
  for (const char* line : {"rank 0 has 10\n", "rank 1 has 21\n", "rank 2 has 22\n"})
    check_says(lines, line);

  const TestFolder folder;
  const std::string why = explored(folder, "--ranks 3 -- -n 1 {} head-to-head : {} left-request",
                                   {cases_program, built_program("flaws")}, "deadlock", 1);
  check_says(why, "rank 0: waiting in MPI_Recv at " + line_of("the receive"));
  check_says(why,
             "ranks 1-2: waiting in MPI_Finalize at " + line_of("left-request 2", "flaws.cpp"));

  check_bad_input(parpath("exec --ranks 4 -- -n 1 {} : -n 2 {}", {cases_program, cases_program}),
                  "ask for 3 ranks, and the run has 4");
  check_bad_input(parpath("exec -- -n 1 {} : -n x {}", {cases_program, cases_program}),
                  "command 2 after --: -n needs a number");
  check_bad_input(parpath("exec -- -n 1 {} :", {cases_program}),
                  "command 2 after -- has no program");
  check_says(run_case("exec --ranks 1", "lines 1 : -n 2 ./other").err,
             "the colon was given to the program");
}

TEST_CASE("<mpi.h> is old C and new C++, and leaves all other names to the program") {
  const TestFolder folder;
  const std::string source = folder.write("own.c", R"(#include <mpi.h>
#define MPI_CALL(call) call
static int read, pipe, timeval;
static MPI_Datatype types[] = {MPI_CXX_FLOAT_COMPLEX, MPI_CXX_LONG_DOUBLE_COMPLEX};
static MPI_Comm self = MPI_COMM_SELF;
int main(void) { return read + pipe + timeval + MPI_CALL(MPI_Type_size(types[1], &read)) + !self; }
)");
  for (const std::string compiler : {"cc -std=c89", "c++ -std=c++20 -x c++"}) {
    const ProcessResult made =
        parpath(compiler + " -pedantic -Wall -Werror -fsyntax-only {}", {source});
    CHECK_MESSAGE(made.status == 0, made.err);
  }
}

TEST_CASE("a crash, an error and what cannot be simulated are each named") {
  const ProcessResult crashed = run_case("exec --ranks 2", "null");
  CHECK(crashed.status == 3);
  check_says(crashed.out,
             "rank 1 was ended by signal 11 (Segmentation fault), at " + line_of("the fault"));
  check_says(run_case("exec --ranks 2", "no-such-rank").out, "MPI_Send: there is no rank 9");
  check_says(run_case("exec --ranks 2", "loses").err, "1 message unread");
  check_bad_input(run_case("exec", "port"),
                  line_of("the port") + ": parpath cannot simulate MPI_Close_port");
  check_bad_input(run_case("exec", "threads"), "threads within a rank");
  check_bad_input(run_case("exec --native", "lines"), "--native");
  check_bad_input(run_case("exec --check no-such-command", "lines"), "--check cannot be run");
  check_bad_input(parpath("exec -- {}", {built_program("calls-native")}), "parpath cc");
  check_bad_input(parpath("exec ./a.out"), "put -- before the program");
  check_bad_input(parpath("exec -- ./absent"), "./absent: no such program");
  check_bad_input(run_process({cases_program}), "parpath exec --");
}

TEST_CASE("CMake takes parpath cc for a compiler that has MPI") {
  const TestFolder folder;
  folder.write("CMakeLists.txt", fmt::format(R"(cmake_minimum_required(VERSION 3.20)
project(search C)
find_package(MPI REQUIRED)
add_executable(search {})
target_link_libraries(search MPI::MPI_C)
)",
                                             example_source));
  const ProcessResult made = run_process(
      {"sh", "-c", R"(cd "$0" && CC="$1 cc" cmake -G Ninja -B out && cmake --build out)",
       folder.path(), built().root / "parpath"});
  REQUIRE_MESSAGE(made.status == 0, made.out, made.err);
  check_says(parpath("exec --ranks 1 -- {} 2", {folder.path("out/search")}).out, "sum ");
}

TEST_CASE("--gdb stops in the program's own code" * doctest::test_suite("needs-gdb")) {
  if (skips_without("gdb", run_process({"gdb", "--version"}).status != 0)) return;
  const TestFolder folder;
  run_case("exec --ranks 2 --record " + folder.path("lost.json"), "loses");
  const ProcessResult debugged = run_process({"sh", "-c", R"("$0" replay "$1" --gdb </dev/null)",
                                              built().root / "parpath", folder.path("lost.json")});
  const std::size_t stop = debugged.out.find("SIGTRAP");
  REQUIRE_MESSAGE(stop != std::string::npos, debugged.out, debugged.err);
  check_says(debugged.out.substr(stop), line_of("the send"));
}

}  // namespace parpath::test
