#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "scenarios/query/verification.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// An arc, and how much more than the shortest the best path through it costs, as a fraction.
struct Detour {
  GlobalNode from;
  GlobalNode to;
  double excess;
};

/// The part of a result that differs from one command to another.
struct Findings {
  Json json = Json::object();
  std::string method;          ///< one line
  std::string answer;          ///< labelled lines
  std::string work;            ///< a phrase
  std::string beside_speedup;  ///< labelled lines
  std::vector<Json> of_ranks;  ///< more keys for each

  bool is_partial = false;
  std::optional<Verification> verification;
  std::vector<std::string> notes;

  // For a map.
  std::vector<std::vector<GlobalNode>> paths;
  std::vector<Rank> owners;   ///< of the sites
  std::vector<double> costs;  ///< of the nodes, where they are final
  std::vector<Detour> corridor;
};

}  // namespace parpath
