#pragma once

#include <filesystem>
#include <optional>

#include "algorithms/all_pairs/all_pairs_task.hpp"

namespace parpath {

struct AllPairsOptions {
  std::optional<AllPairsMethod> method;  ///< by default, chosen by density
  AllPairsTask task;  ///< as far as the user says; a block of 0 is chosen by size
  std::filesystem::path load;
  std::filesystem::path save;
  std::filesystem::path matrix_out;
};

}  // namespace parpath
