#include "scenarios/query/prepared.hpp"

#include "algorithms/support/random.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/components.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/input/place_file.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

Scenario with_all_places(Scenario scenario) {
  read_place_files(places_of(scenario.query));
  return scenario;
}

void require_memory_to_verify(double arcs) {
  const std::string what = fmt::format("--verify, which stores all {:.2g} arcs,", arcs);
  constexpr double bytes_an_arc = 14;
  require_memory(arcs * bytes_an_arc, what);
  if (arcs > UINT32_MAX) throw bad_input("{} is limited to {}", what, UINT32_MAX);
}

}  // namespace

Loaded::Loaded(const Scenario& wanted, const Installation& installation,
               std::shared_ptr<const Input> loaded_input)
    : scenario(with_all_places(wanted)),
      platform(choose_platform(wanted.machine, style_of(wanted.method), installation)),
      input(loaded_input ? std::move(loaded_input)
                         : load_input(scenario.input, places_of(scenario.query))) {
  if (scenario.outputs.verify) require_memory_to_verify(input->arc_count());
  std::optional<Components> components;
  auto named = input->place_sites.begin();
  const auto resolve = [&](const Place& place) {
    const auto* random = std::get_if<RandomPlace>(&place.where);
    if (random == nullptr) return input->locate(input->node_of(*named++));
    if (!components) {
      std::erase_if(components.emplace(*input).largest,
                    [&](SiteId site) { return !input->can_be_drawn(site); });
      if (components->largest.empty())
        throw bad_input("{}: {} has no place to draw from", place.name, input->facts.file);
    }
    return input->locate(
        input->node_of(components->largest[scramble(random->seed) % components->largest.size()]));
  };
  std::ranges::transform(places_of(scenario.query).sources, std::back_inserter(sources), resolve);
  std::ranges::transform(places_of(scenario.query).targets, std::back_inserter(targets), resolve);
}

}  // namespace parpath
