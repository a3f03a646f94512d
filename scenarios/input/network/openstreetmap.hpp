#pragma once

#include "scenarios/input/gis/gis.hpp"

namespace parpath {

/// If the layer is OpenStreetMap's, as it comes or as ogr2ogr converts it, this keeps the ways that
/// can be travelled and writes out their one-way rules.
void keep_highways(const std::filesystem::path& path, Layer& layer);

}  // namespace parpath
