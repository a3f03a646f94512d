// A name that decides wrongly goes unnoticed, while one that does not decide gets a note. So only
// forms with a single likely meaning count.
#include "scenarios/calibrate/benchmark_name.hpp"

#include <algorithm>
#include <regex>
#include <set>
#include <vector>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

/// True for each sign of one node, and false for each sign of several.
using NodeSigns = std::set<bool>;

/// A closed list, as core0_core1, run1_run2 and ompi4_ucx1 have the same shape as two hosts.
constexpr std::string_view host_stems = "node|host|nid|cn|compute|worker|server|n";

/// "osuBw.Node1-node2.txt" as "_osu_bw_node1_node2_txt_".
std::string as_name_words(std::string name) {
  // Slurm's -N2 -n2 counts nodes and tasks, and would pass for one host twice in lower case.
  static const std::regex slurm_counts(R"(N\d+[-_.]*n\d+|n\d+[-_.]*N\d+)");
  static const std::regex word_end(R"(([a-z](?=[A-Z])|node\d+(?=node\d)))");
  static const std::regex separators("[^a-z0-9]+");
  name = std::regex_replace(std::regex_replace(name, slurm_counts, "_"), word_end, "$1_");
  return std::regex_replace("_" + lower_case(name) + "_", separators, "_");
}

std::vector<std::smatch> matches_in(const std::string& words, const std::regex& pattern) {
  return {std::sregex_iterator(words.begin(), words.end(), pattern), {}};
}

/// As in compute-0-1_compute-0-2. They are taken out, as node_1_node_2 holds no count of 1.
void take_hosts_of_several_words(std::string& words, NodeSigns& signs) {
  static const std::regex pair("_(" + std::string(host_stems) +
                               R"()_((?:\d+_)+)(?:to_|and_)?\1_((?:\d+_)+))");
  for (const std::smatch& hosts : matches_in(words, pair))
    signs.insert(hosts.str(3).starts_with(hosts.str(2)));
  words = std::regex_replace(words, pair, "_");
}

/// As in node01_node02, cn101_node1 and r1n1_r2n1.
void read_hosts_of_one_word(const std::string& words, NodeSigns& signs) {
  static const std::regex host(R"(_((?:[a-z]+\d+)*()" + std::string(host_stems) +
                               R"())0*(\d+[a-z]?)(?=_))");
  std::vector<std::smatch> hosts = matches_in(words, host);
  // Beside another kind of host, a lone n2 is rather a number of ranks.
  const auto is_bare = [](const std::smatch& one) { return one.str(1) == "n"; };
  if (std::ranges::count_if(hosts, is_bare) == 1) std::erase_if(hosts, is_bare);
  for (std::size_t i = 1; i < hosts.size(); ++i) {
    const std::smatch& first = hosts[i - 1];
    const std::smatch& second = hosts[i];
    const std::string gap(first[0].second, second[0].first);
    if (first.str(1) != second.str(1) || first.str(3) != second.str(3)) {
      signs.insert(false);
    } else if (gap.empty() || gap == "_to" || gap == "_and") {
      signs.insert(true);  // Not if they stand apart, as in rack1_node1_rack2_node1.
    }
  }
}

void read_node_counts(const std::string& words, NodeSigns& signs) {
  static const std::regex count(
      // 2nodes, 2_nodes, bw2nodes and 1node64ranks, but not cn101_node or run1node2.
      R"((?:_0*([1-9]\d*)_?nodes|_0*([1-9]\d*)node(?![a-z]|\d+_)|[a-z]0*([1-9]\d*)nodes?(?=_))"
      // 1_node and 1_node_2_ranks, but not job_123_node_7.
      R"(|_0*([1-9]\d*)_node(?=_(?!\d+_(?!rank|proc|task|core|pair|ppn)))))");
  for (const std::smatch& found : matches_in(words, count))
    signs.insert(found.format("$1$2$3$4") == "1");
}

void read_node_words(const std::string& words, NodeSigns& signs) {
  // Ranks may be on different sockets of one node, or on different nodes of one rack.
  static const std::string no_other_part =
      "(?=_(?!socket|numa|core|cpu|gpu|cc[dx]|die|chip|rack|switch|group|cell|island|cluster))";
  static const std::regex one(R"(intranode|_(one|single|same|intra)_?(node|host)s?(?=_)|_intra)" +
                              no_other_part);
  static const std::regex several(
      R"(internode|_(two|multi|cross|inter)_?(node|host)s?(?=_)|_inter)" + no_other_part);
  if (std::regex_search(words, one)) signs.insert(true);
  if (std::regex_search(words, several)) signs.insert(false);
}

}  // namespace

std::optional<bool> is_named_within_node(const std::string& file_name) {
  std::string words = as_name_words(file_name);
  NodeSigns signs;
  take_hosts_of_several_words(words, signs);
  read_hosts_of_one_word(words, signs);
  read_node_counts(words, signs);
  read_node_words(words, signs);
  return signs.size() == 1 ? std::optional(*signs.begin()) : std::nullopt;
}

}  // namespace parpath
