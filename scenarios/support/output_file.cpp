#include "scenarios/support/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"

namespace parpath {

std::string extension_of(const std::filesystem::path& path) {
  return lower_case(path.extension().string());
}

void check_output(std::string_view option, const std::filesystem::path& path,
                  std::span<const std::filesystem::path> inputs) {
  const auto refuse = [&](std::string_view cause) {
    return bad_input("{} {}: {}", option, path.string(), cause);
  };
  std::error_code absent;
  for (const auto& input : inputs) {
    if (input.empty()) continue;
    if (equivalent(path, input, absent) ||
        absolute(path).lexically_normal() == absolute(input).lexically_normal()) {
      throw refuse(
          "this run already reads or writes that file, as an input, a part of one, or another "
          "output");
    }
  }
  if (exists(path, absent) && !is_regular_file(path)) throw refuse("that is not a regular file");
  if (access(absolute(path).parent_path().c_str(), W_OK | X_OK) != 0) {
    throw refuse(fmt::format("cannot write in its folder: {}", std::strerror(errno)));
  }
}

void check_output_folder(std::string_view option, const std::filesystem::path& folder) {
  if (access(folder.c_str(), W_OK | X_OK) != 0)
    throw bad_input("{}: cannot write in {}: {}", option, folder.string(), std::strerror(errno));
}

}  // namespace parpath
