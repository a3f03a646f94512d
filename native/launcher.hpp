#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "native/limits.hpp"

namespace parpath {

enum class Transport : std::uint8_t { shm, tcp };

constexpr std::array<std::string_view, 2> transport_names{"shm", "tcp"};

/// Where real ranks run, and how they talk.
struct Launch {
  bool is_on_this_computer() const { return hostfile.empty(); }

  std::optional<Transport> transport{};  ///< by default shm here, and Open MPI's choice on hosts
  std::filesystem::path hostfile{};
  std::vector<std::string> mpi_arguments{};
};

struct OpenMpi {
  /// The one that the workers were built with, as another's mpirun may come first on the PATH. The
  /// variable PARPATH_MPIRUN overrides its path.
  static OpenMpi linked();

  std::string mpirun;
  int major_version;
};

/// `program` is the worker and its arguments.
std::vector<std::string> mpirun_command(const Launch& launch, Rank rank_count,
                                        const std::vector<std::string>& program,
                                        const OpenMpi& mpi = OpenMpi::linked());

/// Which rank a signal ended, if mpirun's log says so.
std::optional<std::string> ended_rank_in(std::string log);

}  // namespace parpath
