#pragma once

#include <vector>

#include "algorithms/job/problem.hpp"
#include "algorithms/single_source/shared/shared_graph.hpp"

namespace parpath {

/// The observer's own view of a single-source problem.
struct SearchSubject {
  explicit SearchSubject(const Problem& problem) {
    Unpacker task = problem.task();
    const auto search = task.get_any<SearchTask>();
    query = search.query;
    tells_of_corrections = problem.style() == Style::messages &&
                           search.settings.algorithm().method != Method::wavefront;
    if (problem.style() == Style::shared) {
      parts.push_back(SharedGraph(task).part);
      return;
    }
    parts.reserve(problem.rank_count());
    for (Rank rank = 0; rank < problem.rank_count(); ++rank)
      parts.push_back(problem.search_part(rank));
  }

  Query query;
  bool tells_of_corrections;
  std::vector<Part> parts;  ///< one for each rank, or one that all threads share
};

}  // namespace parpath
