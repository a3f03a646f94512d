#include "tests/shared_data/shared_data.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace parpath::test {

TEST_CASE("each sample network loads, with the size that its notes give") {
  if (lacks_shared_data()) return;
  for (const auto& [name, nodes, arcs] : {std::tuple{"roads/rome99.gr", 3353, 8870},
                                          {"roads/DE.gr", 49109, 121024},
                                          {"roads/rome_osm.gr.gz", 234496, 516412},
                                          {"roads/bremen_time.gr", 40461, 86475},
                                          {"roads/minnesota.mtx", 2642, 6606},
                                          {"formats/chesapeake.mtx", 39, 340},
                                          {"formats/Ragusa16.mtx", 24, 81},
                                          {"formats/comments.edgelist", 10, 20},
                                          {"formats/lesmis.graph", 77, 508},
                                          {"formats/4elt.graph", 7434, 86062}}) {
    const Json input = parpath_json("info --graph {}", {shared_file(name)})["input"];
    CHECK_MESSAGE(input["nodes"] == nodes, input);
    CHECK_MESSAGE(input["arcs"] == arcs, input);
  }
  check_says(parpath("info --graph {}", {shared_file("formats/LFAT5.mtx")}).err, "the weight is -");
}

TEST_CASE("the published distances across Rome") {
  if (lacks_shared_data()) return;
  const std::vector rome{shared_file("roads/rome99.gr")};
  CHECK(parpath_json("run --graph {} --from 1 --to 3353", rome)["cost"] == 30305);
  CHECK(parpath_json("run --graph {} --from 1 --to 3353 --undirected", rome)["cost"] == 30290);
}

TEST_CASE("a header that claims degrees over metres does no harm") {
  if (lacks_shared_data()) return;
  const std::vector mesh{shared_file("meshes/pdal_terrain_tin.ply")};
  const std::string query = "run --terrain {} --steiner 0 --ranks 1 --from 100 --to 30000";
  CHECK(parpath_json(query, mesh)["cost"] == parpath_json(query + " --crs none", mesh)["cost"]);
}

}  // namespace parpath::test
