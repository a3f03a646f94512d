#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// The processors that this process may run on.
Rank native_core_count();

enum class Transport : std::uint8_t { shm, tcp };

constexpr std::array<std::string_view, 2> transport_names{"shm", "tcp"};

/// Where real ranks run, and how they talk.
struct Launch {
  bool is_on_this_computer() const { return hostfile.empty(); }

  std::optional<Transport> transport{};  ///< by default shm here, and Open MPI's choice on hosts
  std::filesystem::path hostfile{};
  std::vector<std::string> mpi_arguments{};
};

/// `program` is the worker and its arguments.
std::vector<std::string> mpirun_command(const Launch& launch, Rank rank_count,
                                        const std::vector<std::string>& program);

/// Which rank a signal ended, if mpirun's log says so.
std::optional<std::string> ended_rank_in(const std::string& log);

}  // namespace parpath
