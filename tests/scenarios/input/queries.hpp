// Queries on small files, through the built program and checked by --verify.
#pragma once

#include <fmt/format.h>

#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

/// An ESRI ASCII grid whose nodata is -9.
inline std::string ascii_grid(
    int columns, int rows, std::string_view values,
    std::string_view where = "xllcorner 1000\nyllcorner 2000\ncellsize 10") {
  return fmt::format("ncols {}\nnrows {}\n{}\nNODATA_value -9\n{}\n", columns, rows, where, values);
}

inline std::string as_utf16(std::string_view text) {
  std::string wide = "\xff\xfe";
  for (const char letter : text) wide += {letter, '\0'};
  return wide;
}

struct Queries {
  /// The first "{}" of later queries stands for this file.
  void use(const std::string& name, std::string_view contents) {
    files = {folder.write(name, contents)};
  }

  void add(const std::string& name, std::string_view contents) {
    files.push_back(folder.write(name, contents));
  }

  Json run(const std::string& options) const {
    return parpath_json("run --ranks 2 --verify " + options, files);
  }

  double cost(const std::string& options) const { return run(options)["cost"]; }

  void check_notes(const std::string& options, const std::string& note) const {
    check_says(run(options)["notes"].dump(), note);
  }

  void refuses(const std::string& options, const std::string& cause) const {
    const ProcessResult result = parpath("run " + options, files);
    CHECK_MESSAGE(result.status == 2, options);
    check_says(result.err, cause);
  }

  TestFolder folder;
  std::vector<std::string> files;
};

}  // namespace parpath::test
