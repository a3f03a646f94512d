// Explicit-state model checking of a termination detector.
//
// A breadth-first search visits every state that the abstract computation can reach, so the first
// failure is a shortest one. Steps of different ranks lead to the same state in either order, and
// that state is visited once. A declaration must come in a quiet state. From each quiet state, the
// detector's messages are delivered in turn, and must lead to a declaration.
//
// Where the states are too many, it looks for an early declaration alone, and merges more. A step
// that sends nothing is seen by no other rank, so it can be put off until just before its rank next
// sends. If the rank never does, leaving the step out can only leave more work undone.
#pragma once

#include "sim/model/system.hpp"

namespace parpath {

/// Adds to `reply` what it covered, and any failure with its steps.
void check_model(System& system, ModelBounds bounds, const ModelRequest& request,
                 ModelReply& reply);

/// Takes `reply.steps`, and gives their events and their failure.
void follow_steps(System& system, std::uint64_t trap_at_event, ModelReply& reply);

}  // namespace parpath
