#include "scenarios/cli/failure_folder.hpp"

#include "algorithms/job/files.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {

FailureFolder::FailureFolder(const Arguments& given) : folder_(given.value(failures_option).text) {
  auto existing = absolute(folder_);
  while (!exists(existing)) existing = existing.parent_path();
  if (!is_directory(existing))
    throw bad_input("--out {}: {} is not a folder", folder_.string(), existing.string());
  check_output_folder("--out", existing);
}

std::string FailureFolder::save(const std::string& text, std::string_view kind) const {
  create_directories(folder_);
  auto path = folder_ / fmt::format("{}.json", kind);
  for (int copy = 2; exists(path) && !(is_regular_file(path) && read_contents(path) == text);
       ++copy)
    path = folder_ / fmt::format("{}-{}.json", kind, copy);
  write_file(path, text);
  return path;
}

}  // namespace parpath
