// Places from files, and the costs between them.
#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

const char* const lanes = "from,to,cost\na,b,2\nb,c,3\nc,a,4\nd,a,1\n";

std::string points_in(const char* crs, const char* first, const char* second) {
  const auto point = [](const char* name, const char* at) {
    return fmt::format(
        R"({{"type": "Feature", "properties": {{"Name": "{}"}}, "geometry": {{"type": "Point", "coordinates": [{}]}}}})",
        name, at);
  };
  return fmt::format(
      R"({{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "{}"}}}}, "features": [{}, {}]}})",
      crs, point("west", first), point("east", second));
}

}  // namespace

TEST_CASE_FIXTURE(Queries, "the matrix of sites is labelled, and the same on every machine") {
  use("lanes.csv", lanes);
  add("sites.csv", "Name;Node\r\n\"Mill, old\";a\r\nFord;c\r\nQuarry;d\r\n");
  files.push_back(folder.path("costs.csv"));
  for (const char* machine :
       {"--ranks 1", "--ranks 5 --seed 3", "--native --ranks 1", "--native --ranks 2"}) {
    CAPTURE(machine);
    const Json result = parpath_json(
        fmt::format("all-pairs --graph {{}} --sites {{}} --matrix-out {{}} --verify {}", machine),
        files);
    CHECK(result["matrix"] == Json::parse("[[0, 5, null], [4, 0, null], [1, 6, 0]]"));
    CHECK(result["reached"] == 7);
    CHECK(MappedFile(files[2]).text() ==
          "from,\"Mill, old\",Ford,Quarry\n\"Mill, old\",0,5,\nFord,4,0,\nQuarry,1,6,0\n");
  }
  files[2] = folder.write("shops.txt", "b\n");
  CHECK(parpath_json("all-pairs --graph {} --sites {} --to-sites {}", files)["matrix"] ==
        Json::parse("[[2], [6], [3]]"));
}

TEST_CASE_FIXTURE(Queries, "a layer of points may be in another coordinate system than the input") {
  use("flat.asc",
      ascii_grid(4, 2, "2 2 2 2\n2 2 2 2", "xllcorner 499995\nyllcorner 0\ncellsize 10"));
  add("sites.geojson", points_in("EPSG:4326", "15, 0.00005", "15.00027, 0.00005"));
  files.push_back(folder.path("paths.geojson"));
  for (const auto& [input, cost] : {std::pair{"--cost", 60.0}, {"--terrain", 30.0}}) {
    const Json result = parpath_json(
        fmt::format(
            "all-pairs {} {{}} --crs EPSG:32633 --sites {{}} --path-out {{}} --ranks 2 --verify",
            input),
        files);
    CHECK(result["matrix"][0][1].get<double>() == near(cost));
    CHECK(result["verification"]["paths_checked"] == 4);
    const Json paths = Json::parse(MappedFile(files[2]).text())["features"];
    REQUIRE(paths.size() == 2);
    CHECK(paths[1]["properties"]["source"] == "east");
  }
}

TEST_CASE_FIXTURE(Queries, "sources and targets from files join those that are typed") {
  use("flat.asc", ascii_grid(4, 1, "1 1 1 1"));
  add("from.csv", "name,x,y\nwell,1005,2005\n");
  add("to.csv", "row,col\n0,1\n0,3\n");
  const Json result = run("--cost {} --from-file {} --to cell:0,2 --to-file {}");
  CHECK(result["sources"][0]["site"] == "well");
  CHECK(result["cost"] == 20);
  CHECK(result["targets"][2]["cost"] == 30);

  files.push_back(folder.path("run.json"));
  run("--cost {} --from-file {} --to-file {} --record {}");
  CHECK(parpath_json("replay {}", {files[3]})["cost"] == 10);
  folder.write("to.csv", "row,col\n0,2\n");
  check_bad_input(parpath("replay {}", {files[3]}), "to.csv has changed");
}

TEST_CASE_FIXTURE(Queries, "the columns of a table of sites are not mistaken for each other") {
  use("flat.asc", ascii_grid(4, 1, "1 1 1 1"));
  for (const char* sites :
       {"place,x,y,cell\n1,1005,2005,1\n2,1035,2005,2\n", "X,Y,NAME,\n1005,2005,a\n1035,2005,b\n",
        "node\n0\n3\n", "cell:0,0\ncell:0,3\n"}) {
    CHECK_MESSAGE(parpath_json("all-pairs --cost {} --sites {} --ranks 1",
                               {files[0], folder.write("sites.csv", sites)})["matrix"][0][1] == 30,
                  sites);
  }
}

TEST_CASE_FIXTURE(Queries, "a bad file of sites is refused with its line") {
  const auto check_refused = [&](const char* sites, const std::string& options, const char* cause) {
    use("lanes.csv", lanes);
    add("sites.csv", sites);
    files.push_back(files[1]);
    check_bad_input(parpath("all-pairs --graph {} --sites {} " + options, files), cause);
  };
  check_refused("name,node\nMill,a\nMoon,z\n", "", "sites.csv:3: z: ");
  check_refused("name,x,y\nMill,1,north\n", "", "sites.csv:2: expected a coordinate");
  check_refused("1,2\n3,4\n", "", "expected a header with the column node");
  check_refused("name,node\n", "", "lists no place");
  check_refused("a\n", "--matrix-out {}", "sites.csv");
  check_refused("a\n", "--algorithm floyd-rows", "takes no --algorithm");
}

}  // namespace parpath::test
