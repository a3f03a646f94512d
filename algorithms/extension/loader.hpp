#pragma once

#include <string>
#include <tuple>

#include "algorithms/extension/extension.hpp"

namespace parpath {

/// The compiled extensions that a run uses, by absolute paths. Empty means none.
struct ExtensionFiles {
  std::string kernel;
  std::string detector;

  static auto fields(auto& self) { return std::tie(self.kernel, self.detector); }
};

/// Those files' entry points; null for none. A file stays loaded until the process ends.
struct Extensions {
  static Extensions load(const ExtensionFiles& files);

  extension::Kernel* (*new_kernel)(extension::Search&) = nullptr;
  extension::Detector* (*new_detector)(extension::Messenger&) = nullptr;
};

}  // namespace parpath
