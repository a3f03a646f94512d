#pragma once

#include "scenarios/support/json.hpp"

namespace parpath {

constexpr int replay_format = 4;
constexpr const char* replay_kind = "parpath replay";

/// The JSON of a replay file of any released format, as today's format would have it. It throws if
/// the file is of another kind, or from a later release.
Json migrated_replay(Json json, bool will_be_verified = false);

}  // namespace parpath
