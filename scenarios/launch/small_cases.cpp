#include "scenarios/launch/small_cases.hpp"

#include "scenarios/scenario/scenario.hpp"

namespace parpath {
namespace {

constexpr std::array small_inputs{"--graph gen:grid,side=3,arcs=24 --ranks 2",
                                  "--graph gen:euclid,side=3,arcs=40 --ranks 3",
                                  "--graph gen:euclid,side=4,arcs=90 --ranks 2x2",
                                  "--graph gen:euclid,side=8,arcs=400 --ranks 2x3"};

// Between them they use credits, the cost token, the horizon and work stealing.
constexpr std::array small_methods{
    "run --from 9 --algorithm lanthier --partition block",
    "run --from 1 --to 9 --algorithm lanthier --partition metis --batch 8",
    "run --from 5 --algorithm slf --partition block --batch 2",
    "run --from 1 --algorithm wavefront --partition patches --batch 2",
    "paths --from 1 --to 9 --epsilon 1 --max-paths 200 --schedule steal --poll-every 2"};

}  // namespace

std::vector<Arguments> small_cases(const Arguments& given, const Installation& installation) {
  std::vector<Arguments> cases;
  std::optional<Error> first_refusal;
  for (const char* input : small_inputs) {
    for (const char* method : small_methods) {
      Arguments one = Arguments::from_line(fmt::format("{} {}", method, input));
      one.fixed_machine = given.fixed_machine;
      if (given.has("style")) one.clear("batch"), one.clear("partition");
      for (const Option* option : given.options()) one.set_words(*option, given.words(*option));
      try {
        const Scenario scenario = make_scenario(one, installation);
        const auto detector = detector_of(scenario.method);
        // A done token waits for a rank to reach the target, which is not how paths end.
        if (one.command == Command::run || !detector || detector->kind == Termination::extension ||
            kind_of(detector->kind).is_proven)
          cases.push_back(one);
      } catch (const Error& error) {
        if (!first_refusal) first_refusal = error;
      }
    }
  }
  if (cases.empty()) throw Error(first_refusal.value());
  return cases;
}

}  // namespace parpath
