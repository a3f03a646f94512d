#pragma once

#include <functional>
#include <string>
#include <vector>

namespace parpath {

struct ProcessResult {
  int status = 0;  ///< 128 + the signal, if one ended it
  std::string out;
  std::string err;
};

/// Runs a command to its end, with no shell between. `tick` is called at once, and then about ten
/// times a second. If it throws, or this process is interrupted or dies, the command is ended too.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::function<void()>& tick = {});

}  // namespace parpath
