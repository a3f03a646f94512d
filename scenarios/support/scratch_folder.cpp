#include "scenarios/support/scratch_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "algorithms/support/errors.hpp"

namespace parpath {

ScratchFolder::ScratchFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const auto parent =
      std::filesystem::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
  std::string name = parent / "parpath-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw run_failed("cannot make a temporary folder in {}: {}; set TMPDIR to another",
                     parent.string(), std::strerror(errno));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

}  // namespace parpath
