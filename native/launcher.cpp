#include "native/launcher.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <csignal>
#include <cstring>

#include "algorithms/runtime/message.hpp"
#include "platforms/text/numbers.hpp"

namespace parpath {

Rank native_core_count() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

std::vector<std::string> mpirun_command(const Launch& launch, Rank rank_count,
                                        const std::vector<std::string>& program) {
  std::vector<std::string> command{"mpirun", "--allow-run-as-root", "--stdin", "none"};
  const auto set = [&](const char* name, const std::string& value) {
    if (std::ranges::count(launch.mpi_arguments, name) == 0)
      command.insert(command.end(), {"--mca", name, value});
  };
  set("btl_vader_single_copy_mechanism", "none");                       // Containers forbid it.
  set("btl_vader_eager_limit", std::to_string(2 * max_message_bytes));  // As the simulator assumes.
  if (launch.transport || launch.is_on_this_computer()) {
    set("pml", "ob1");
    set("btl", launch.transport == Transport::tcp ? "self,tcp" : "self,vader");
  }
  if (launch.is_on_this_computer()) {
    command.emplace_back("--oversubscribe");
    set("hwloc_base_binding_policy", "none");  // Two runs at once would share the first cores.
    set("plm", "isolated");                    // No other host, so no need of ssh.
    set("oob_tcp_if_include", "lo");
    set("btl_tcp_if_include", "lo");
    set("mpi_yield_when_idle", rank_count > native_core_count() ? "1" : "0");
  } else {
    command.insert(command.end(), {"--hostfile", launch.hostfile});
  }
  command.insert(command.end(), launch.mpi_arguments.begin(), launch.mpi_arguments.end());
  command.insert(command.end(), {"-n", std::to_string(rank_count)});
  command.insert(command.end(), program.begin(), program.end());
  return command;
}

std::optional<std::string> ended_rank_in(const std::string& log) {
  const auto word_after = [&](std::string_view words) {
    const std::size_t at = log.find(words, log.find("noticed that"));
    if (at == std::string::npos) return std::string();
    return log.substr(at + words.size(), log.find(' ', at + words.size()) - at - words.size());
  };
  const auto signal = parse_number<int>(word_after("exited on signal "));
  if (!signal) return std::nullopt;
  return fmt::format("rank {} on {} was ended by signal {} ({}){}", word_after("process rank "),
                     word_after("on node "), *signal, strsignal(*signal),
                     *signal == SIGKILL ? ", perhaps for lack of memory" : "");
}

}  // namespace parpath
