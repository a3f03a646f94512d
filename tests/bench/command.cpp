#include "tests/bench/command.hpp"

#include <unistd.h>

#include <fstream>
#include <thread>

#include "scenarios/support/subprocess.hpp"

namespace parpath::bench {
namespace {

std::uint64_t bytes_of_descendants(const std::string& process) {
  std::uint64_t bytes = 0;
  std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", process));
  for (std::string child; children >> child;) {
    std::uint64_t pages = 0;
    std::ifstream("/proc/" + child + "/statm") >> pages >> pages;  // The second are resident.
    bytes += pages * getpagesize() + bytes_of_descendants(child);
  }
  return bytes;
}

}  // namespace

Words operator+(Words first, const Words& more) {
  first.insert(first.end(), more.begin(), more.end());
  return first;
}

Words parpath_command(const Words& arguments) {
  return Words{PARPATH_BUILD_FOLDER "/parpath"} + arguments + Words{"--json"};
}

Json run_command(const Words& command) {
  const Stopwatch stopwatch;
  const ProcessResult process = run_process(command);
  const double whole_s = stopwatch.seconds();
  if (process.status != 0) throw run_failed("{}: {}", fmt::join(command, " "), process.err);
  Json json = Json::parse(process.out);
  json["whole_s"] = whole_s;
  return json;
}

Contender whole_command(const std::string& name, const Words& command, const char* answer_key) {
  return {name, [=] {
            const Json json = run_command(command);
            return Lap{json["whole_s"], json[answer_key]};
          }};
}

std::uint64_t peak_bytes_of(const Words& command) {
  std::uint64_t peak = 0;
  std::jthread watcher([&](const std::stop_token& stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(5)))
      peak = std::max(peak, bytes_of_descendants(std::to_string(getpid())));
  });
  run_command(command);
  watcher = {};
  return peak;
}

}  // namespace parpath::bench
