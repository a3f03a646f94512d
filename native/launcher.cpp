#include "native/launcher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "algorithms/runtime/message.hpp"
#include "platforms/text/numbers.hpp"

namespace parpath {

OpenMpi OpenMpi::linked() {
  const char* chosen = std::getenv("PARPATH_MPIRUN");
  return {chosen != nullptr && *chosen != 0 ? chosen : PARPATH_MPIRUN, PARPATH_OPEN_MPI_MAJOR};
}

std::vector<std::string> mpirun_command(const Launch& launch, Rank rank_count,
                                        const std::vector<std::string>& program,
                                        const OpenMpi& mpi) {
  std::vector<std::string> command{mpi.mpirun, "--allow-run-as-root", "--stdin", "none"};
  const auto is_given = [&](const std::string& name) {
    return std::ranges::count(launch.mpi_arguments, name) > 0;
  };
  const auto set = [&](const std::string& name, const std::string& value) {
    if (!is_given(name)) command.insert(command.end(), {"--mca", name, value});
  };
  // Version 5 renamed the shared-memory transport, and has another launcher, with no "isolated".
  const bool is_old = mpi.major_version < 5;
  const std::string shared_memory = is_old ? "vader" : "sm";
  // Containers forbid one process to read another's memory.
  is_old ? set("btl_vader_single_copy_mechanism", "none") : set("smsc", "^cma,knem,xpmem");
  set("btl_" + shared_memory + "_eager_limit",
      std::to_string(2 * max_message_bytes));  // As the simulator assumes.
  if (launch.transport || launch.is_on_this_computer()) {
    set("pml", "ob1");
    set("btl", "self," + (launch.transport == Transport::tcp ? "tcp" : shared_memory));
  }
  if (launch.is_on_this_computer()) {
    command.emplace_back("--oversubscribe");
    // Two runs at once would share the first cores.
    if (is_old) set("hwloc_base_binding_policy", "none");
    if (!is_old && !is_given("--bind-to")) command.insert(command.end(), {"--bind-to", "none"});
    if (is_old) set("plm", "isolated");  // No other host, so no need of ssh.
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

std::optional<std::string> ended_rank_in(std::string log) {
  std::ranges::replace(log, '\n', ' ');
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
