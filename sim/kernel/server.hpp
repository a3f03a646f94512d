#pragma once

#include "algorithms/job/solve_rank.hpp"

namespace parpath {

/// The whole of a simulator program: `parpath-sim FOLDER`. It loads the problem and the platform in
/// FOLDER once, and then runs each Request that it is sent in a forked copy of itself, which is
/// replaced after a run that leaves ranks stuck.
int run_simulator(int argc, char** argv, const DetectorFactory& make_detector = chosen_detector);

}  // namespace parpath
