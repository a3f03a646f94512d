// The layers of a map. Each has a picture as its `url`, and what its legend needs.
#pragma once

#include "scenarios/report/map/canvas.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// In grey: a terrain's shaded relief, a raster's costs, or a network's links.
Json ground_layer(const Canvas& canvas, const Input& input);

/// Bands of colour between round values, with the contours that separate them. Null if all the
/// values are the same.
Json banded_layer(const Canvas& canvas, const Pixels& values, std::string_view title);

/// Each rank's part as an area.
Json parts_layer(const Canvas& canvas, std::span<const Rank> owners, RankGrid ranks);

}  // namespace parpath
