#include "scenarios/input/input.hpp"

#include "algorithms/support/text.hpp"

namespace parpath {

std::string InputFacts::count_of_sites() const {
  return counted(sites, site_noun, site_noun == "vertex" ? "vertices" : "");
}

}  // namespace parpath
