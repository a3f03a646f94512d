#pragma once

#include <string>
#include <vector>

#include "scenarios/support/installation.hpp"

namespace parpath {

/// The command that does for the simulator what `mpicc WORDS` does for a real MPI.
std::vector<std::string> compiler_line(const std::string& compiler, std::vector<std::string> words,
                                       const Installation& installation);

}  // namespace parpath
