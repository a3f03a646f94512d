// The files of transport and GIS tools.
#include <gdal_priv.h>
#include <gdal_utils.h>

#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

std::string tntp_with(const char* links) {
  return fmt::format(
      "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n~ Init "
      "node Term node ;\n{}",
      links);
}

std::string graphml_with(const char* way, const std::string& body) {
  return fmt::format(
      "<graphml><key id='w' for='edge' attr.name='length'/><key id='t' for='edge' "
      "attr.name='travel_time'><default>2</default></key>"
      "<key id='x' for='node' attr.name='x'/><key id='y' for='node' attr.name='y'/><key id='l' "
      "for='node' attr.name='label'/>"
      "<key id='c' for='graph' attr.name='crs'/>\n<graph edgedefault='{}'><data "
      "key='c'>epsg:4326</data>\n{}</graph></graphml>",
      way, body);
}

std::string line_feature(const char* properties, const char* points) {
  return fmt::format(
      R"({{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "LineString", "coordinates": [{}]}}}})",
      properties, points);
}

}  // namespace

TEST_CASE_FIXTURE(Queries, "no path passes through a zone of a TNTP network") {
  use("town_net.tntp", tntp_with("1 2 9 7 1 ;\n2 4 9 7 1 ;\n1 3 9 1 5;\n3 4 9 1 5 ;\n"));
  folder.write("town_node.tntp", "Node X Y ;\n1 0 0 ;\n2 1 1 ;\n3 1 0 ;\n4 2 0 ;\n");
  CHECK(cost("--graph {} --from 1 --to 2,0") == 10);
  CHECK(cost("--graph {} --from 1 --to 2") == 1);
  CHECK(cost("--graph {} --from 2 --to 4") == 1);
  CHECK(cost("--graph {} --from 1 --to 4 --through-zones") == 2);
  CHECK(cost("--graph {} --from 1 --to 4 --cost-column length") == 2);
  check_bad_input(parpath("all-pairs --graph {}", files), "--through-zones");
  use("cut.tntp", tntp_with("1 2 9 7 1 ;\n2 4 9 7 1 ;\n"));
  refuses("--graph {} --from 1", "promises 4 links, but the file has 2");
  use("odd.tntp", tntp_with("~ capacity free_flow_time length\n"));
  refuses("--graph {} --from 1", "odd.tntp:6: TNTP's columns must come in the order");
}

TEST_CASE_FIXTURE(Queries, "GraphML gives ways, costs, labels and coordinates") {
  std::string nodes;
  for (const int id : {30, 20, 10, 40})
    nodes += fmt::format(
        "<node id='{0}'><data key='x'>{0}</data><data key='y'>5</data><data "
        "key='l'>Stop{0}</data></node>",
        id);
  const std::string edges =
      "\n<edge source='10' target='20'><data key='w'>4</data></edge>"
      "<edge source='20' target='30' directed='true'><data key='w'> 5 </data></edge>";
  use("g.xml", graphml_with("undirected", nodes + edges));
  CHECK(cost("--graph {} --from Stop10 --to lonlat:29,5") == 9);
  CHECK(cost("--graph {} --from 20 --to 10 --cost-column travel_time") == 2);
  CHECK(run("--graph {} --from 30")["reached"] == 1);
  CHECK(run("--graph {} --from 30")["input"]["nodes"] == 4);
  check_notes("--graph {} --from 10", "costs its length, and not its travel_time");
  use("g.xml", graphml_with("directed", nodes + "\n<edge source='10' target='11'/>"));
  refuses("--graph {} --from 10", "g.xml:4: an edge's target is \"11\"");
  use("g.xml", graphml_with("directed", nodes + "\n<edge source='10' target='20'/>"));
  refuses("--graph {} --from 10", "g.xml:4: expected a weight");
}

TEST_CASE_FIXTURE(Queries, "each of Pajek's sections is read") {
  const std::string vertices =
      "% made\r\n*Network two\r\n*Vertices 3\r\n1 \"Old Town\" 0.1 0.2\r\n2 b 0.3 0.2 ic Red\r\n3 "
      "\"c\" 0.5 0.2\r\n";
  for (const char* links : {"*Arcs :1 \"knows\"\n1 2 1 c Blue\n*edges\n3 2 c Red\n",
                            "*Arcslist\n1 2\n*Edgeslist\n2 3\n",
                            "*Matrix\n0 1 0\n0 0 1\n0 1 0\n*Partition p\n*Vertices 3\n1\n1\n2\n"}) {
    CAPTURE(links);
    use("p.net", vertices + links);
    CHECK(cost("--graph {} --from 1 --to c") == 2);
    CHECK(run("--graph {} --from 0.5,0.2")["reached"] == 2);
  }
  use("p.net", "*vertices 3\n1 2\n2 0\n3 1\n*arcs\n1 2 5\n2 3 7\n3 1 11\n");
  CHECK(cost("--graph {} --from 0 --to 1") == 7);
  use("p.net", vertices + "*Arcs\n1 4\n");
  refuses("--graph {} --from 1", "p.net:8: node 4");
}

TEST_CASE_FIXTURE(Queries, "a line layer's lines join at shared points, in any of GDAL's formats") {
  use("roads.geojson",
      fmt::format(
          R"({{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "EPSG:32633"}}}}, "features": [{}, {}]}})",
          line_feature(R"("oneway": "no", "minutes": 8)",
                       "[500000, 0], [500030, 40], [500030, 190]"),
          line_feature(R"("oneway": "yes", "minutes": 1)", "[500030, 40], [500130, 40]")));
  const std::string geojson = files[0];
  GDALAllRegister();
  for (const char* name : {"roads.gpkg", "roads.shp", "roads.fgb"}) {
    CAPTURE(name);
    const GDALDatasetUniquePtr source(GDALDataset::Open(geojson.c_str()));
    GDALDatasetH handle = source.get();
    files = {folder.path(name)};
    GDALClose(GDALVectorTranslate(files[0].c_str(), nullptr, 1, &handle, nullptr, nullptr));
    CHECK(cost("--graph {} --from 500030,190 --to 500130,40") == near(250));
    CHECK(run("--graph {} --from 500130,40")["reached"] == 1);
    CHECK(cost("--graph {} --from 500000,0 --to 500130,40 --cost-column minutes") == near(3));
  }
  refuses("--graph {} --from 1 --layer rails", "its line layers are roads");
}

TEST_CASE_FIXTURE(Queries,
                  "an OpenStreetMap extract gives its highways, with their one-way rules") {
  const auto way = [](int id, int from, int to, const char* tags) {
    return fmt::format("<way id='{}'><nd ref='{}'/><nd ref='{}'/>{}</way>\n", id, from, to, tags);
  };
  std::string text = "<?xml version='1.0'?>\n<osm version='0.6'>\n";
  for (const int id : {4, 1, 2, 3})
    text += fmt::format("<node id='{0}' lat='0' lon='0.00{0}'/>\n", id);
  text += way(1, 1, 2, "<tag k='highway' v='residential'/>") +
          way(2, 3, 2, "<tag k='highway' v='primary'/><tag k='oneway' v='-1'/>") +
          way(3, 3, 4, "<tag k='highway' v='motorway'/>") +
          way(4, 4, 1, "<tag k='waterway' v='river'/>");
  use("town.osm", text + "</osm>\n");
  CHECK(cost("--graph {} --from lonlat:0.001,0 --to lonlat:0.004,0") == near(3 * 111.3195, 1e-5));
  CHECK(run("--graph {} --from lonlat:0.004,0")["reached"] == 1);
  CHECK(run("--graph {} --from lonlat:0.003,0")["reached"] == 2);
  use("edited.osm", text + "<way id='5' action='delete'/></osm>\n");
  refuses("--graph {} --from 1", "edited.osm:11: an editor has marked this as deleted");
  use("cut.osm", text.substr(0, text.size() - 30));
  refuses("--graph {} --from 1", "cut.osm");
}

TEST_CASE_FIXTURE(Queries, "OpenStreetMap keeps its meaning after ogr2ogr") {
  use("lines.geojson",
      fmt::format(
          R"({{"type": "FeatureCollection", "features": [{}, {}]}})",
          line_feature(
              R"("highway": "primary", "other_tags": "\"lit\"=>\"no\",\"oneway\"=>\"yes\"")",
              "[0, 0], [0.001, 0]"),
          line_feature(R"("highway": null, "other_tags": null)", "[0.001, 0], [0.002, 0]")));
  CHECK(run("--graph {} --from lonlat:0,0")["reached"] == 2);
  CHECK(run("--graph {} --from lonlat:0.001,0")["reached"] == 1);
}

TEST_CASE_FIXTURE(Queries, "columns that speak of the way back are all heard") {
  use("e.csv", "from,to,cost,reverse_cost,oneway\n1,2,5,5,yes\n2,3,5,5,2\n");
  CHECK(run("--graph {} --from 3")["reached"] == 2);
  use("e.csv", "from,to,FT_Minutes,TF_Minutes\n1,2,2,9\n");
  CHECK(cost("--graph {} --from 2 --to 1 --cost-column FT_Minutes") == 9);
  use("e.csv", "from,to,cost,oneway\n1,2,5,no\n2,1,9,no\n");
  CHECK(cost("--graph {} --from 2 --to 1") == 9);
  use("e.csv", "from,to,cost,direction\n1,2,5,0\n2,3,9,90\n");
  CHECK(run("--graph {} --from 2")["reached"] == 2);
}

TEST_CASE_FIXTURE(Queries, "what may have been meant otherwise gets a note") {
  use("e.txt", "1 2 {}\n2 3 {'travel_time': 30}\n");
  check_notes("--graph {} --from 1", "and not its travel_time");
  use("e.csv", "from,to,cost\n1.23457E+11,1,5\n");
  check_notes("--graph {} --from 1", "looks rounded by a spreadsheet");
  use("e.csv", "from;to;cost\n1;2;1.200\n2;3;950\n");
  check_notes("--graph {} --from 1", "is read with decimal points");
}

TEST_CASE_FIXTURE(Queries, "no output replaces the source of a union of layers") {
  const std::string roads = folder.write("roads.geojson", line_feature("", "[0, 0], [1, 1]"));
  use("all.vrt",
      "<OGRVRTDataSource><OGRVRTUnionLayer name='all'><OGRVRTLayer name='roads'><SrcDataSource "
      "relativeToVRT='1'>roads.geojson</SrcDataSource></OGRVRTLayer></OGRVRTUnionLayer></"
      "OGRVRTDataSource>");
  files.push_back(roads);
  refuses("--graph {} --from 1 --to 2 --path-out {}", "roads.geojson");
}

TEST_CASE_FIXTURE(Queries, "harmless variations of the older formats are read") {
  for (const char* text :
       {"%matrixmarket matrix coordinate real\n2 2 1\n1 2 5\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 1\n1.000e+00 2.0 0.5D+01\n"}) {
    use("m.txt", text);
    CHECK(cost("--graph {} --from 1 --to 2") == 5);
  }
  for (const char* text : {"COFF3 1 0\n9 9 0 1 1 1\n0 0 0 1 1 1\n3 4 0 1 1 1\n3 0 1 2\n",
                           "v 0 0\\\r\n 0\nv 3 4 0\nv 9 \\\n 1 0\nf 1 2\\\n3\n",
                           "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty "
                           "float y\nproperty float z\nelement tristrips 1\n"
                           "property list int int vertex_indices\nend_header\n0 9 0\n0 0 0\n3 4 "
                           "0\n9 0 0\n7 0 1 2 -1 1 2 3\n"}) {
    use("mesh", text);
    CHECK_MESSAGE(cost("--terrain {} --from 1 --to 2") == near(5), text);
  }
}

}  // namespace parpath::test
