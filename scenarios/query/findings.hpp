#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "scenarios/query/verification.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// The part of a result that differs from one command to another.
struct Findings {
  Json json = Json::object();
  std::string method;                          ///< one line
  std::string answer;                          ///< labelled lines
  std::string work;                            ///< a phrase
  std::string beside_speedup;                  ///< labelled lines
  std::vector<Json> of_ranks;                  ///< more keys for each
  std::vector<std::vector<GlobalNode>> paths;  ///< for a map
  std::vector<Rank> owners;                    ///< likewise, of the sites
  bool is_partial = false;
  std::optional<Verification> verification;
  std::vector<std::string> notes;
};

}  // namespace parpath
