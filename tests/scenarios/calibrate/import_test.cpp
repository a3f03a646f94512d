// The output of benchmarks as launchers and options change it, and the names of its files. All
// figures are invented.
#include "scenarios/calibrate/import.hpp"

#include <doctest/doctest.h>

#include "platforms/text/words.hpp"
#include "scenarios/calibrate/benchmark_name.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

const std::string latency_title = "# OSU MPI Latency Test v7.4\n";
const std::string latency_rows = "1 2.00\n8 2.50\n64 3.00\n";
const std::string pingpong_title = "# Benchmarking PingPong \n# #processes = 2 \n";
const std::string varied_title =
    "# OSU MPI Multiple Bandwidth / Message Rate Test v7.4\n"
    "# [ pairs: 4 ] [ window size: varied ]\n\n# Uni-directional Bandwidth (MB/sec)\n";

BenchmarkTable only_table_in(const std::string& text) {
  const TestFolder folder;
  const auto tables = read_benchmarks(folder.write("job.log", text));
  REQUIRE(tables.size() == 1);
  return tables.front();
}

/// Checks for the sizes and times of `latency_rows`, and gives the notes.
std::vector<std::string> check_usual_times(const std::string& text) {
  CAPTURE(text);
  const BenchmarkTable table = only_table_in(text);
  CHECK(table.times.points.size() == 3);
  CHECK(table.times.at(1) == near(2e-6));
  CHECK(table.times.at(8) == near(2.5e-6));
  CHECK(table.times.at(64) == near(3e-6));
  return table.notes;
}

void check_log_refused(const std::string& text, const std::string& cause) {
  check_refused([&] { only_table_in(text); }, cause);
}

std::string with_line_prefix(const std::string& prefix, const std::string& text) {
  std::string tagged;
  for (const std::string_view line : split(trim(text), '\n'))
    tagged += fmt::format("{}{}\n", prefix, line);
  return tagged;
}

void check_names(std::string_view names, std::optional<bool> is_within) {
  for (const std::string_view name : split(names, ' ')) {
    const std::string file = fmt::format("osu_bw_{}.txt", name);
    CAPTURE(file);
    CHECK(is_named_within_node(file) == is_within);
  }
}

}  // namespace

TEST_CASE("a file's name tells one node from several") {
  check_names(
      "node1_node2 node01-node02 n1_n2 cn101_node1 node1_node11 node1node2 Node1-to-Node2 "
      "nid001001_nid001002 node_1_node_2 compute-0-1_compute-0-2 r1n1_r2n1 node1a_node1b "
      "node1_mlx5_0_node2_mlx5_0 2nodes 2-node 11nodes 21node 2nodes64ranks 2nodes_1ppn "
      "run1_2nodes lat2nodes two_nodes internode inter-node inter InterNode intel_2nodes",
      false);
  check_names(
      "node1_node1 node02-node02 n2_n2 cn101_to_cn101 node2_node2_2024 node_2_node_2 "
      "compute-0-1_compute-0-1_7 1node 1-node 01node 1node128ranks 1_node_2_ranks run2_1node "
      "1node_n2_node5 single-node OneNode same_host intranode intra-node intra "
      "intranode_interconnect 1node_intersocket 1node_inter-socket",
      true);
}

TEST_CASE("a name that could mean either does not decide") {
  check_names(
      "interconnect intel interactive winter intranet intra-rack inter_socket node1 cn101_node "
      "run1_node2 job_123_node_7 core0_core1 ompi4_ucx1 N1_n2 N2_n2 n2_node5 0nodes 1_nodelist "
      "rack1-node1_rack2-node1 standalone_node 1node_vs_2nodes intra_and_inter 2nodes_n1_n1",
      std::nullopt);
}

TEST_CASE("an import follows names before figures, and passes on the reader's notes") {
  const TestFolder folder;
  const std::string quick = latency_title + "1 0.20\n8 0.25\n65536 9.00\n";
  const std::string slow = pingpong_title + "1 9 2.00\n8 9 2.50\n65536 9 20.00\n131072 time-out.\n";
  const Import named = Import::of({folder.write("osu_node1_node2.txt", quick)}, 2, 4);
  CHECK(named.cluster.between.one_way.at(8) == near(0.25e-6));
  CHECK(named.notes.empty());

  const Import guessed =
      Import::of({folder.write("interconnect.txt", quick), folder.write("n1_n2.txt", slow)}, 2, 4);
  CHECK(guessed.cluster.within.one_way.at(8) == near(0.25e-6));
  CHECK(guessed.cluster.between.one_way.at(8) == near(2.5e-6));
  REQUIRE(guessed.notes.size() == 2);
  check_says(guessed.notes[0], "interconnect.txt is taken for the latency within a node");
  check_says(guessed.notes[1], "n1_n2.txt:6: the row for 131,072 bytes is left out");
}

TEST_CASE("launchers' tags are taken off") {
  const std::string table = latency_title + "\n# Size  Latency (us)\n" + latency_rows;
  for (const std::string prefix :
       {"[1,0]<stdout>:", "Thu May  7 10:39:20 2020<stdout>:",
        "Thu May  7 10:39:20 2020[1,0]<stdout>:", "[1,0]<stdout>: ", "[0]<stdout>: ",
        "[prterun-cn1-4711@1,0]<stdout>: ", "[1,0][cn1:4711]<stdout>: ",
        "[Thu May  7 10:39:20 2020]<stdout>: ", "[Thu May  7 10:39:20 2020][1,0]<stdout>: ",
        "[Thu May  7 10:39:20 2020]<stdout>: [1,0][cn1:4711]<stdout>: ", "0: ", "  0: ", "P0  0: ",
        "[0] "})
    CHECK(check_usual_times(with_line_prefix(prefix, table)).empty());

  const std::string start = latency_title + "1 2.00\n8 2.50\n";
  for (const std::string pieces :
       {"[1,0]<stdout>:6[1,0]<stdout>:4 3.00\n", "[0] 6[0] 4 [0] 3.00[0] \n",
        "Thu May  7 10:39:20 2020<stdout>:64 3.Thu May  7 10:39:21 2020<stdout>:00\n"})
    check_usual_times(start + pieces);
  for (const std::string other : {"[1,1]<stdout>:", "[1,0]<stderr>:", "10: ", "[1] "})
    check_usual_times(fmt::format("{}{}16 9.00\n64 3.00\n", start, other));
  check_log_refused(with_line_prefix("0: ", start + "64 nan"), "job.log:4: expected microseconds");
}

TEST_CASE("of several datatypes, MPI_CHAR or the first is used") {
  const auto part = [](const std::string& datatype, const std::string& rows) {
    return "# Datatype: " + datatype + ".\n# Size  Avg Latency(us)\n" + rows;
  };
  const std::string others = part("MPI_FLOAT", "4 7.00\n8 7.00\n");
  CHECK(check_usual_times(latency_title + part("MPI_INT", latency_rows)).empty());
  check_says(check_usual_times(latency_title + others + part("MPI_CHAR", latency_rows)).at(0),
             "job.log:1: of the tables for 2 datatypes, that for MPI_CHAR is used");
  check_says(check_usual_times(latency_title + part("MPI_INT", latency_rows) + others).at(0),
             "that for MPI_INT is used");
}

TEST_CASE("OSU's further columns leave the average as it is") {
  check_usual_times(latency_title +
                    "# Size  Avg Latency(us)  Validation  P50 Tail Lat(us)  P99 Tail Lat(us)\n"
                    "1 2.00 Pass 1.90 7.00\n8 2.50 Pass 2.40 8.00\n64 3.00 Pass 2.90 9.00\n");
  check_usual_times(
      "# OSU MPI Allreduce Latency Test v7.4\n"
      "# Size  Avg Latency(us)  Min Latency(us)  Max Latency(us)  Iterations\n"
      "1 2.00 1.00 7.00 100\n8 2.50 1.00 8.00 100\n64 3.00 1.00 9.00 100\n");
  check_log_refused(latency_title + "1 2.00 Pass\n2 2.00 Fail\n", ":3: the benchmark's validation");
  check_log_refused(latency_title + "# Size  Avg Latency(us)  Transmit Size\n", "without -D");
}

TEST_CASE("a pasted table loses no row unnoticed") {
  check_usual_times("\x1B[1;32m#\u00A0OSU MPI Latency Test\x1B[0m\n1\u00A02.00\n8 2.50\n64 3.00\n");
  check_usual_times(latency_title + latency_rows + "2020-05-07 10:39:20\n");
  for (const std::string size : {"1,024", "1K", "-1"}) {
    check_log_refused(fmt::format("{}{}{} 4.00\n", latency_title, latency_rows, size),
                      "job.log:5: expected a whole number of bytes");
  }
}

TEST_CASE("of varied windows, that of 64 messages is used") {
  const std::string windows = "#   1  64  128\n";
  const std::string matrices = windows + "1 0.00 0.50 9.00\n8 0.10 3.20 9.00\n" +
                               "64 1.00 21.33333333333 99.00\n\n# Message Rate Profile\n" +
                               windows + "1 1000.00 500000.00 9000000.00\n";
  const auto notes = check_usual_times(varied_title + matrices);
  REQUIRE(notes.size() == 1);
  check_says(notes[0], "job.log:5: of 3 window sizes, the usual 64 is used");
  check_usual_times(varied_title.substr(0, varied_title.find("# [")) + matrices);
  const std::string with_datatypes = varied_title + "# Datatype: MPI_INT.\n" + windows +
                                     "4 1.00 1.00 1.00\n# Message Rate Profile\n" +
                                     "# Datatype: MPI_CHAR.\n" + matrices;
  CHECK(check_usual_times(with_datatypes).size() == 2);
  check_log_refused(varied_title + "#  1  2\n", ":5: no column is for a window of 64");
  check_log_refused(varied_title + "1 1.00 2.00\n", ":5: the heading that lists the window sizes");
  check_log_refused(varied_title + windows + "1 1.00 2.00\n", ":6: expected a figure for each");
}

TEST_CASE("rows that IMB could not measure are left out") {
  const std::string start = pingpong_title + " #bytes #repetitions t[usec] Mbytes/sec\n" +
                            "1 1000 2.00 0.50\n8 1000 2.50 3.20\n";
  for (const std::string failure : {"time-out", "out-of-mem", "int-overflow"}) {
    const std::string row = "  32 " + failure + ".; a hint with 2.000 in it\n";
    const auto notes = check_usual_times(fmt::format("{}{}64 1000 3.00 21.33\n", start, row));
    REQUIRE(notes.size() == 1);
    CHECK(notes[0] == "job.log:6: the row for 32 bytes is left out, as IMB reports " + failure);
    check_log_refused(start + row, "has under 3 rows with figures");
  }
  check_log_refused(start + "32 1000 oops\n", "job.log:6: expected microseconds");
}

TEST_CASE("IMB's columns are found by their headings") {
  check_usual_times(
      pingpong_title +
      " #bytes #repetitions t_min[usec] t_max[usec] t_avg[usec] Mbytes/sec\n"
      "1 9 1.00 3.00 2.00 0.33\n8 9 1.00 4.00 2.50 2.00\n64 9 1.00 5.00 3.00 12.80\n");
  check_usual_times(pingpong_title +
                    " Group #bytes #repetitions t[usec] Mbytes/sec\n"
                    "0 1 9 2.00 0.50\n\n0 8 9 2.50 3.20\n\n0 64 9 3.00 21.33\n");
  check_log_refused(pingpong_title + " #bytes #repetitions t[ms]\n", ":3: no column is headed");
}

}  // namespace parpath::test
