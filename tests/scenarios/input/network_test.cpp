#include <zlib.h>

#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

constexpr const char* dimacs = "c three nodes\np sp 3 3\na 1 2 1.5\na 2 3 2\na 1 3 9\n";

}  // namespace

TEST_CASE_FIXTURE(Queries, "each format of network is known by its content, as people save it") {
  for (const std::string& text : std::vector<std::string>{
           dimacs, as_utf16(dimacs), "P SP 3 3\r\n\r\nA 1 2 1,5\r\nA 2 3 2\r\nA 1 3 9",
           "a 1 2 1.5\na 2 3 2\n",
           "%%MatrixMarket matrix coordinate real general\n% note\n3 3 2\n1 2 1.5\n2 3 2\n",
           "3 2 1\n2 1.5\n1 1.5 3 2\n2 2\n", "# edges\n1\t2\t1.5\n2\t3\t2\n",
           "\xef\xbb\xbfRoads of 2020\n\nTo;FROM;Length\r\n2;1;1,5\r\n;;\r\n3;2;2"}) {
    CAPTURE(text);
    use("network.txt", text);
    CHECK(cost("--graph {} --from 1 --to 3") == 3.5);
  }
  gzFile zipped = gzopen(files[0].c_str(), "w");
  gzputs(zipped, dimacs);
  gzclose(zipped);
  CHECK(run("--graph {} --from 1 --to 3")["path"] == Json{1, 2, 3});
}

TEST_CASE_FIXTURE(Queries, "arcs are one-way, unless the matrix is symmetric or the user says") {
  use("n.gr", dimacs);
  check_says(run("--graph {} --from 3 --to 1")["targets"][0]["reason"], "reached 1 of 3 nodes");
  CHECK(cost("--graph {} --from 3 --to 1 --undirected") == 3.5);
  use("n.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n");
  CHECK(cost("--graph {} --from 1 --to 3") == 2);
  CHECK(cost("--graph {} --from 3 --to 1") == 2);
}

TEST_CASE_FIXTURE(Queries, "a search for a target at no cost need not reach the nodes that tie") {
  use("n.gr", "p sp 3 2\na 1 2 0\na 2 3 0\n");
  CHECK(cost("--graph {} --from 1 --to 1") == 0);
}

TEST_CASE_FIXTURE(Queries, "nodes may have labels, and columns are chosen by name") {
  use("n.csv", "id,start,end,km,minutes\n1,Ayr,\"Bo,ness\",4,10\n2,\"Bo,ness\",Crail,5,20\n");
  refuses("--graph {} --from Ayr", "--columns");
  const Json result = run("--graph {} --columns start,end,minutes --from Ayr --to Crail");
  CHECK(result["cost"] == 30);
  CHECK(result["path"] == Json{"Ayr", "Bo,ness", "Crail"});
  CHECK(cost("--graph {} --columns 2,3,4 --from Ayr@1 --to Crail") == 10);
  refuses("--graph {} --columns 2,3 --from Dundee", "--from Dundee");
}

TEST_CASE_FIXTURE(Queries, "edge lists as other tools write them") {
  for (const char* text :
       {"source,target,weight\n1,2.0,1\n2,3.0,1\n1,3.0,9", "1 2 {}\n2 3 {}\n",
        "1 2 {'weight': 0.5}\n2 3 {'weight': 1.5}\n",
        "to_stop,from_stop,length (m)\n2,1,1\n3,2,1\n1,3,50",
        "# cost,target,source\n1,2,1\n1,3,2\n", "# id,source,target\n7,1,2\n8,2,3\n",
        "from,to,length,name\n1,2,1,\"a\nb\"\n2,3,1,c"}) {
    CAPTURE(text);
    use("n.txt", text);
    CHECK(cost("--graph {} --from 1 --to 3") == 2);
  }
  use("n.txt", "s u\nu v\nv y\n");
  CHECK(cost("--graph {} --from s --to y") == 3);
}

TEST_CASE_FIXTURE(Queries, "an edge list's columns are never guessed in silence") {
  for (const char* header : {"fid,start_id,end_id", ",a,b", "# SRC,DST,UNIXTS"}) {
    use("n.csv", std::string(header) + "\n1,2,3\n2,3,4\n");
    refuses("--graph {} --from 2", "--columns");
  }
  use("n.txt", "u v\nv w\n");
  refuses("--graph {} --from v", "both a column's name and a node");
  for (const auto& [text, note] : {std::pair{"1 2 5\n2 3 7\n", "taken for from, to and cost"},
                                   {"# Undirected graph\n1 2\n", "--undirected"},
                                   {"from,to\n1,#2\n#2,3\n", ":3 is skipped as a comment"}}) {
    use("n.txt", text);
    check_says(run("--graph {} --from 1")["notes"].dump(), note);
  }
}

TEST_CASE_FIXTURE(Queries, "a table gives labelled nodes their coordinates") {
  use("n.csv", "from,to\nAyr,Crail\n");
  add("nodes.csv", "lat,lon,id\n56,-2,Crail\n55,-4,Ayr\n57,-3,Keith\n");
  CHECK(run("--graph {} --coordinates {} --from -3.9,55.1")["sources"][0]["name"] == "node Ayr");
}

TEST_CASE_FIXTURE(Queries, "a damaged network is an error, and never a smaller one") {
  const std::string banner = "%%MatrixMarket matrix coordinate real general\n";
  for (const auto& [name, text, cause] : std::vector<std::array<std::string, 3>>{
           {"n.gr", "p sp 3 2\na 1 2 1.5000000\n", "ends after 1 of the 2 arcs"},
           {"n.gr", "p sp 3 1\na 1 2 1\na 2 3 1\n", ":3: the file goes on"},
           {"n.gr", "p sp 3 1\na 1 4 1\n", ":2"},
           {"n.gr", "p sp 3 1\na 1 2 -4\n", ":2: the weight is -4"},
           {"n.gr", "p sp 3 1\na 1 2 nan\n", ":2: the weight is nan"},
           {"n.gr", "p sp 5000000000 1\na 1 2 1\n", "outside the limits"},
           {"n.gr", "p sp 3 2000000000\na 1 2 1\n", ":1"},
           {"n.mtx", banner + "3 3 2\n1 2 1.5000\n", "ends after 1 of the 2 entries"},
           {"n.mtx", banner + "3 3 1\n1 2 1\n2 3 1\n", "goes on after"},
           {"n.mtx", banner + "3 4 1\n1 2 1\n", "square"},
           {"n.graph", "3 2\n2\n1 3\n\n\n\n", "3 ends are listed"},
           {"n.graph", "3 2\n2\n1 3\n1\n", "only one of its ends"},
           {"n.csv", "from,to,cost\n1,2,3\n2,3\n", ":3: this row has 2 fields"},
           {"n.csv", "", "empty"}}) {
    use(name, text);
    refuses("--graph {} --from 1", cause);
    refuses("--graph {} --from 1", name);
  }
}

TEST_CASE_FIXTURE(Queries, "coordinates beside a network let places snap") {
  use("n.gr", dimacs);
  CHECK(run("--graph {} --from 1 --algorithm lanthier")["partition"]["kind"] == "metis");
  refuses("--graph {} --from 1 --partition block", "needs coordinates");

  folder.write(
      "n.co",
      "p aux sp co 3\nv 1 12000000 41000000\nv 2 12500000 41000000\nv 3 13000000 42000000\n");
  const Json result =
      run("--graph {} --crs EPSG:4326 --from lonlat:12.4,41.1 --to 3 --algorithm lanthier");
  CHECK(result["partition"]["kind"] == "block");
  CHECK(result["sources"][0]["number"] == 2);
  CHECK(result["sources"][0]["at"] == Json{12.5, 41});

  folder.write("n.co", "v 1 0 0\nv 3 1 1\n");
  refuses("--graph {} --from 1", "without placing node 2");
}

}  // namespace parpath::test
