#pragma once

#include <filesystem>

#include "algorithms/job/files.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {

inline bool is_geotiff_name(const std::filesystem::path& path) {
  return extension_of(path) == ".tif" || extension_of(path) == ".tiff";
}

inline NamedBand band_of(const char* name, std::vector<double> cells) {
  return {name, [all = std::move(cells)](std::uint32_t row, std::span<double> values) {
            std::copy_n(&all[row * values.size()], values.size(), values.begin());
          }};
}

/// On the input's own grid. Adds to `notes` what the reader of the file should know.
inline void write_geotiff(const std::filesystem::path& path, const Input& input,
                          std::span<const NamedBand> bands, std::vector<std::string>& notes) {
  FileWriter file(path);
  if (const auto fault = gis().write_geotiff(file.draft(), input.grid.value(),
                                             input.frame.horizontal_wkt(), bands))
    throw run_failed("{}: cannot write: {}", path.string(), *fault);
  file.commit();
  for (const char* ending : {".ovr", ".aux.xml"}) {
    if (const std::string beside = path.string() + ending; std::filesystem::exists(beside))
      notes.push_back(beside +
                      " is of an earlier file; delete it, or GIS tools will show old values");
  }
}

}  // namespace parpath
