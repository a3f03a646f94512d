#pragma once

#include <simgrid/forward.h>

#include <vector>

#include "platforms/alterations.hpp"

namespace parpath {

/// Gives SimGrid's links the latency, bandwidth or message time that was asked for. The last may
/// lower the overhead in `alterations` too.
FileChanges alter_links(const std::vector<simgrid::s4u::Host*>& hosts, Alterations& alterations);

}  // namespace parpath
