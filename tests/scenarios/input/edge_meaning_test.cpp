// What the rows of an edge list mean.
#include "scenarios/support/text_file.hpp"
#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

struct EdgeLists : Queries {
  /// The rows of the matrix, as --matrix-out has them, joined by spaces.
  std::string matrix(std::string_view text, const std::string& options = "") {
    use("edges.csv", text);
    parpath_json("all-pairs --ranks 1 --verify --graph {} --matrix-out {} " + options,
                 {files[0], folder.path("matrix.csv")});
    std::string rows = read_contents(folder.path("matrix.csv"));
    std::ranges::replace(rows, '\n', ' ');
    return rows.substr(rows.find(' ') + 1);
  }
};

}  // namespace

TEST_CASE_FIXTURE(EdgeLists, "each tool's words for an edge's direction are honoured") {
  // 1 to 2 is one-way, 2 and 3 are joined both ways, and the row from 3 to 4 leads from 4 to 3.
  for (const auto& [column, words] :
       std::vector<std::pair<std::string, std::array<const char*, 3>>>{
           {"oneway", {"yes", "no", "-1"}},
           {"ONEWAY", {"FT", "", "TF"}},
           {"oneway", {"F", "B", "T"}},
           {"one_way", {"True", "False", "reversed"}},
           {"direction", {"1", "0", "-1"}},
           {"dir", {"forward", "both", "backward"}}}) {
    CAPTURE(words[0]);
    CHECK(matrix(fmt::format("from,to,{},length\n1,2,{},1\n2,3,{},2\n3,4,{},4\n", column, words[0],
                             words[1], words[2])) == "1,0,1,3, 2,,0,2, 3,,2,0, 4,,6,4,0 ");
  }
  CHECK(matrix("Source;Target;Type\n1;2;Directed\n2;3;Undirected\n") == "1,0,1,2 2,,0,1 3,,1,0 ");
  CHECK(matrix("from,to,cost,oneway\n1,2,1,FT\n2,3,1,N\n") == "1,0,1, 2,,0, 3,,,0 ");
  CHECK(matrix("from,to,cost,type\n1,2,1,0\n") == "1,0,1 2,,0 ");
  CHECK(matrix("from,to,cost,oneway\n1,2,1,no\n", "--direction-column none") == "1,0,1 2,,0 ");
  CHECK(matrix("from,to,cost,way\n1,2,1,no\n", "--direction-column way") == "1,0,1 2,1,0 ");
  // OSMnx lists both ways of a two-way street, each with its own cost.
  CHECK(matrix("u,v,key,oneway,time\n1,2,0,False,9\n2,1,0,False,3\n") == "1,0,9 2,3,0 ");

  use("e.csv", "from,to,cost,oneway\n1,2,1,T\n2,3,1,F\n");
  refuses("--graph {} --from 1", "--direction-column");
  use("e.csv", "from,to,cost,direction\n1,2,1,1\n2,3,1,2\n");
  refuses("--graph {} --from 1", "e.csv:3: it is not plain which way \"2\" is");
}

TEST_CASE_FIXTURE(EdgeLists,
                  "a cost for the way back is used, and in pgRouting a negative one is no arc") {
  CHECK(matrix("Source,Target,Cost,Reverse Cost\n1,2,3,5\n") == "1,0,3 2,5,0 ");
  CHECK(matrix("source,target,cost,rcost\n1,2,3,5\n2,3,-1,2\n") == "1,0,3, 2,5,0, 3,7,2,0 ");
  const char* ways =
      "gid,source,target,length_m,cost,reverse_cost\n1,1,2,70,0.5,-0.5\n2,2,3,30,0.25,0.25\n";
  CHECK(matrix(ways) == "1,0,0.5,0.75 2,,0,0.25 3,,0.25,0 ");
  CHECK(matrix(ways, "--cost-column length_m") == "1,0,70,100 2,,0,30 3,,30,0 ");
  CHECK(matrix("a_node,b_node,direction,time_ab,time_ba\n1,2,0,4,6\n2,3,1,1,\n") ==
        "1,0,4,5 2,6,0,1 3,,,0 ");
  const char* negative = "id,source,target,cost\n1,1,2,-2\n2,2,3,5\n";
  CHECK(matrix(negative) == "1,0,, 2,,0,5 3,,,0 ");
  CHECK(matrix(negative, "--negative-costs keep") == "1,0,-2,3 2,,0,5 3,,,0 ");
  CHECK(matrix("from,to,cost\n1,2,-2\n") == "1,0,-2 2,,0 ");
}

TEST_CASE_FIXTURE(EdgeLists, "a choice of cost is told of") {
  use("e.csv", "id,from,to,miles,time,name\n1,a,b,3,40,High St\n");
  check_notes("--graph {} --from a", "costs its time, and not its miles");
  CHECK(cost("--graph {} --from a --to b --cost-column Miles") == 3);
  use("e.gr", "p sp 2 1\na 1 2 1\n");
  refuses("--graph {} --from 1 --cost-column time", "--cost-column is for");
}

TEST_CASE_FIXTURE(EdgeLists, "the two sides of a bipartite file are different nodes") {
  use("out.films", "% bip posweighted\n1 1 2 900\n2 1 3 901\n");
  CHECK(cost("--graph {} --from left:1 --to left:2") == 5);
  use("e.csv", "user,film\n1,2\n2,1\n");
  check_notes("--graph {} --from 1", "--bipartite");
  CHECK(run("--graph {} --bipartite --undirected --from left:1")["reached"] == 2);
  CHECK(matrix("% sym unweighted\n1 2\n") == "1,0,1 2,1,0 ");
}

TEST_CASE_FIXTURE(EdgeLists, "a leading line of counts is no edge") {
  for (const char* text : {"3 2\n1 2 1\n2 3 1\n", "# towns\n3\n2\n1 2 1\n2 3 1\n", "3\n1,2\n2,3\n",
                           "3 3 2\n1 2 1\n2 3 1\n", "3 2\n1 2\n2 3\n"})
    CHECK_MESSAGE(matrix(text) == "1,0,1,2 2,,0,1 3,,,0 ", text);
  CHECK(matrix("3 2\n1 2\n2 3\n", "--format edges") == "1,0,1,2 2,,0,1 3,,1,0 ");
  use("e.csv", "id,from,to,cost\n1,1,2,4\n2,2,3,5\nTotal,3,5,9\n");
  refuses("--graph {} --from 1", "totals");
  use("e.txt", "3 5\n1 2 1\n2 3 1\n");
  refuses("--graph {} --from 1", "e.txt:2");
}

TEST_CASE_FIXTURE(EdgeLists,
                  "a whole number is one node however it is written, and lookalikes are told of") {
  use("e.csv", "from,to\ndepot,1e+05\n100000.00,7\n7.0,yard\n");
  add("xy.csv", "id,x,y\ndepot,0,0\n100000,1,0\n7.00,2,0\nyard,3,0\n");
  CHECK(cost("--graph {} --coordinates {} --from depot --to yard") == 3);
  for (const char* text : {"a,New York\nNewYork,b\n", "a,Évry\névry,b\n", "a,007\n7,b\n"}) {
    use("e.csv", text);
    check_notes("--graph {} --from a", "differ only by");
  }
  use("e.graph", "2 1 1\n2 4\n1 6\n");
  check_notes("--graph {} --from 1", "weighs 4 at one end and 6 at the other");
}

TEST_CASE_FIXTURE(EdgeLists, "NetworkX's attributes come in any number and form") {
  for (const char* text : {"a b {'name': \"St. John's, {old}\", 'weight': np.int64(2)}\nb c "
                           "{'weight': '0.5', 'via': [1, (2, 3)]}\n",
                           "a,b,{\"length\": 2}\r\nb,c,{\"length\": Decimal('0.5')}\r\n",
                           "# made\na b {}\nb c {'weight': 1.5}\n"}) {
    use("e.txt", text);
    CHECK_MESSAGE(cost("--graph {} --from a --to c") == 2.5, text);
  }
  use("e.txt", "(0, 0) (0, 1) {'time': 3}\n");
  CHECK(run("--graph {} --from random:1 --undirected --cost-column time")["distance_max"] == 3);
  check_notes("--graph {} --from random:1", "costs 1, and not its time");
}

TEST_CASE_FIXTURE(EdgeLists, "thousands separators are read where they are plain") {
  for (const char* text : {"1;2;1,200\n2;3;0.5\n", "1;2;1.200,0\n2;3;0,5\n", "1;2;1 200\n2;3;0,5\n",
                           "1;2;1'200\n2;3;.5\n"}) {
    use("e.csv", std::string("from;to;cost\n") + text);
    CHECK_MESSAGE(cost("--graph {} --from 1 --to 3") == 1200.5, text);
  }
  use("e.csv", "from;to;cost\n1;2;1,200\n2;3;1,000,000\n");
  CHECK(cost("--graph {} --from 1 --to 3") == 1001200);
  use("e.csv", "from;to;cost\n1;2;1.200\n2;3;0,5\n");
  refuses("--graph {} --from 1", "e.csv:2: \"1.200\" may have a thousands point");
}

TEST_CASE_FIXTURE(EdgeLists, "Windows-1252 comes in, and UTF-8 goes out") {
  CHECK(matrix("from,to\nN\xeemes,\x8cuf\n") == "Nîmes,0,1 Œuf,,0 ");
  CHECK(cost("--graph {} --from Nîmes --to \x8cuf") == 1);
  use("e.csv", "from,to,cost\n1,2,tr\xe8s\n");
  refuses("--graph {} --from 1", "found \"très\"");
}

}  // namespace parpath::test
