#include "native/launcher.hpp"

#include <sched.h>

#include "algorithms/runtime/message.hpp"

namespace parpath {

Rank native_core_count() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

std::vector<std::string> mpirun_command(const std::filesystem::path& worker, Rank rank_count,
                                        const JobFolder& folder) {
  // Binding would put two runs at once on the same first cores.
  std::vector<std::string> command{
      "mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--stdin", "none"};
  const auto set = [&](const char* name, const std::string& value) {
    command.insert(command.end(), {"--mca", name, value});
  };
  set("pml", "ob1");
  set("btl", "self,vader");
  set("btl_vader_single_copy_mechanism", "none");                       // Containers forbid it.
  set("btl_vader_eager_limit", std::to_string(2 * max_message_bytes));  // As the simulator assumes.
  set("plm", "isolated");  // No other host, so no need of ssh.
  set("oob_tcp_if_include", "lo");
  set("mpi_yield_when_idle", rank_count > native_core_count() ? "1" : "0");
  command.insert(command.end(), {"-n", std::to_string(rank_count), worker, folder.root()});
  return command;
}

}  // namespace parpath
