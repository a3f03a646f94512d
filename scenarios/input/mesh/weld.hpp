#pragma once

#include <vector>

#include "scenarios/input/mesh/readers.hpp"

namespace parpath {

/// For each vertex, the one that stands for it. Faces that meet at a point are joined there, even
/// if the file gives each its own copy of the point. Copies that the file itself joins, by edges of
/// no length, stay as they are; so do vertices in no face.
std::vector<VertexId> weld(const PolygonMesh& mesh);

}  // namespace parpath
