#pragma once

#include <filesystem>

#include "algorithms/job/files.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {

inline bool is_geotiff_name(const std::filesystem::path& path) {
  return extension_of(path) == ".tif" || extension_of(path) == ".tiff";
}

/// On the input's own grid. Adds to `notes` what the reader of the file should know.
inline void write_geotiff(const std::filesystem::path& path, const Input& input,
                          std::span<const NamedBand> bands, std::vector<std::string>& notes) {
  write_file(path, gis().encode_geotiff(input.grid.value(), input.frame.horizontal_wkt(), bands));
  for (const char* ending : {".ovr", ".aux.xml"}) {
    if (const std::string beside = path.string() + ending; std::filesystem::exists(beside))
      notes.push_back(beside +
                      " is of an earlier file; delete it, or GIS tools will show old values");
  }
}

}  // namespace parpath
