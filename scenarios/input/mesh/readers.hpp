#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/graph/geometry.hpp"

namespace parpath {

/// A mesh as its file has it. Every corner is a valid index into `points`.
struct PolygonMesh {
  std::vector<Point> points;
  std::vector<VertexId> corners;             ///< of all polygons, end to end
  std::vector<std::uint32_t> corner_counts;  ///< of each polygon: three or more
  std::uint32_t first_number = 0;            ///< what the file calls its first vertex
};

// `path` is for errors.
PolygonMesh read_ply(std::string contents, const std::filesystem::path& path);
PolygonMesh read_obj(std::string contents, const std::filesystem::path& path);
PolygonMesh read_off(std::string contents, const std::filesystem::path& path);
PolygonMesh read_stl(std::string contents, const std::filesystem::path& path);

bool is_off_keyword(std::string_view lower_case_word);
bool is_binary_stl(std::string_view start, std::uint64_t file_size);

}  // namespace parpath
