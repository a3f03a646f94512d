#include <fcntl.h>
#include <metis.h>
#include <unistd.h>

#include <cstdio>

#include "algorithms/partition/ownership.hpp"
#include "algorithms/support/grouped.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {
namespace {

static_assert(std::is_same_v<idx_t, Rank>);

/// METIS prints its grumbles, such as one about a part that came out empty, among the results.
class SilencedStdout {
 public:
  SilencedStdout() : saved_(dup(STDOUT_FILENO)) {
    switch_to(open("/dev/null", O_WRONLY | O_CLOEXEC));
  }
  SilencedStdout(const SilencedStdout&) = delete;
  SilencedStdout& operator=(const SilencedStdout&) = delete;
  ~SilencedStdout() { switch_to(saved_); }

 private:
  static void switch_to(int file) {
    std::fflush(stdout);
    dup2(file, STDOUT_FILENO);
    close(file);
  }

  int saved_;
};

}  // namespace

Ownership Ownership::by_metis(SiteId site_count, const ForEachLink& for_each_link,
                              Rank rank_count) {
  // METIS cannot make parts of a site or two, and there is then nothing to gain from it.
  if (rank_count == 1 || site_count < 4 * static_cast<SiteId>(rank_count))
    return cyclic(site_count, rank_count);

  // It needs each link in both directions, once, and no loops.
  const Grouped<idx_t> linked(site_count, [&](auto add) {
    for_each_link([&](SiteId a, SiteId b) {
      if (a == b) return;
      add(a, static_cast<idx_t>(b));
      add(b, static_cast<idx_t>(a));
    });
  });
  std::vector<idx_t> starts{0};
  std::vector<idx_t> neighbours;
  std::vector<idx_t> own;
  for (SiteId site = 0; site < site_count; ++site) {
    own.assign(linked[site].begin(), linked[site].end());
    sort_and_drop_repeats(own);
    neighbours.insert(neighbours.end(), own.begin(), own.end());
    if (neighbours.size() > max_node_count) throw bad_input("too many arcs for --partition metis");
    starts.push_back(static_cast<idx_t>(neighbours.size()));
  }
  if (neighbours.empty()) return cyclic(site_count, rank_count);

  auto count = static_cast<idx_t>(site_count);
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<Rank> owners(site_count);
  const SilencedStdout quiet;
  const int status =
      METIS_PartGraphKway(&count, &constraints, starts.data(), neighbours.data(), nullptr, nullptr,
                          nullptr, &rank_count, nullptr, nullptr, nullptr, &cut, owners.data());
  if (status != METIS_OK)
    throw run_failed("METIS failed{}", status == METIS_ERROR_MEMORY ? ": not enough memory" : "");
  return {rank_count, std::move(owners), std::nullopt};
}

}  // namespace parpath
