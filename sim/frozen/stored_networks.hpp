// This folder keeps the networks that only stored replays run on. Mend nothing here: a replay must
// give the run that it was made from.
#pragma once

#include "sim/machine/world.hpp"

namespace parpath::frozen {

/// After World::begin_run. It does nothing unless the run's Contention is one of the old kinds.
void restore_network(World& world);

}  // namespace parpath::frozen
