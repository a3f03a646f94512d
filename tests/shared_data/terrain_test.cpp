#include "scenarios/input/terrain/terrain.hpp"

#include "tests/shared_data/shared_data.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/exact_geodesic.hpp"
#include "tests/support/program.hpp"
#include "tests/support/terrains.hpp"

namespace parpath::test {

TEST_CASE("each sample mesh and grid loads, with the size that its notes give") {
  if (lacks_shared_data()) return;
  for (const auto& [name, vertices, triangles] : std::vector<std::tuple<std::string, int, int>>{
           {"meshes/wingnut.obj", 3047, 6090},
           {"meshes/elephant.off", 2775, 5558},
           {"formats/cube.ply", 8, 12},
           {"formats/cube_binary.ply", 8, 12},
           {"formats/mesh_with_colors.off", 8, 6},
           {"formats/cornell_box.obj", 76, 36},
           {"formats/spot_control_mesh.obj", 188, 372},
           {"formats/pixel_per_line_comma.asc", 180, 308},
           {"formats/jacksboro_dxdy.asc", 200, 342},
           {"formats/nodata_nan.asc", 5, 3},
           {"dem/olinda_dem_utm25s.tif", 111 * 111, 2 * 110 * 110}}) {
    const Json result = parpath_json("run --terrain {} --from 1 --steiner 1 --ranks 5 --verify",
                                     {shared_file(name)});
    CHECK_MESSAGE(result["input"]["vertices"] == vertices, result["input"]);
    CHECK_MESSAGE(result["input"]["faces"] == triangles, result["input"]);
  }
  for (const char* name : {"formats/Spider_binary.stl", "formats/sphereWithHole.stl"}) {
    CHECK(parpath_json("run --terrain {} --from 0 --verify", {shared_file(name)})["verified"] ==
          true);
  }
}

TEST_CASE("an elevation model with voids simplifies and verifies") {
  if (lacks_shared_data()) return;
  const Json result = parpath_json(
      "run --terrain {} --vertices 8000 --steiner 2 --from cell:100,100 --to cell:1100,1100 "
      "--verify",
      {shared_file("dem/N42E001.hgt")});
  CHECK(result["input"]["vertices"] == 8000);
  // As the crow flies, the two are 115 km apart.
  CHECK(result["cost"] > 115e3);
  CHECK(result["cost"] < 130e3);
}

TEST_CASE("the built-in terrain is the Jacksboro model") {
  if (lacks_shared_data()) return;
  const std::string query = "run --vertices 900 --ranks 1 --from cell:3,3 --to cell:300,400";
  CHECK(
      parpath_json(query)["cost"].get<double>() ==
      near(parpath_json(query + " --terrain {}", {shared_file("dem/jacksboro_fault.asc")})["cost"],
           1e-6));
}

TEST_CASE("SimGrid's own sample platforms work") {
  if (lacks_shared_data()) return;
  for (const std::string name : {"backbone", "fat_tree", "torus", "dragonfly"}) {
    const std::vector files{shared_file("formats/cluster_" + name + ".xml")};
    const std::string command = "run --vertices 1000 --verify --platform {}";
    const Json result = without_host(parpath_json(command, files));
    CHECK(result["verified"] == true);
    CHECK(result == without_host(parpath_json(command + " --no-shortcuts", files)));
  }
}

TEST_CASE("on a closed, non-convex mesh the cost approaches the exact geodesic from above") {
  if (lacks_shared_data()) return;
  TerrainOptions options;
  options.file = shared_file("meshes/spot_low_resolution.obj");
  const Surface surface = load_terrain(options, {}).surface;
  const auto exact = exact_geodesic_distances(surface, 0);
  for (const auto& [points, most_excess] : {std::pair{1U, 0.15}, {6U, 0.02}, {31U, 0.002}}) {
    const auto costs = vertex_costs(surface, {points, {}}, 0);
    for (VertexId vertex = 1; vertex < costs.size(); ++vertex) {
      REQUIRE(costs[vertex] >= exact[vertex] * (1 - 1e-9));
      REQUIRE(costs[vertex] <= exact[vertex] * (1 + most_excess));
    }
  }
}

}  // namespace parpath::test
