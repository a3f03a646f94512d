// What model-check found, in words.
#pragma once

#include "scenarios/launch/model_check.hpp"

namespace parpath {

/// Exactly which executions were tried.
std::string describe_coverage(const ModelReply& reply, const ModelLimits& limits);

/// The failure, its reason, and its events up to `last_event` as a diagram with a column for each
/// rank.
std::string explain_counter_example(const DetectorChoice& detector, const ModelReply& reply,
                                    std::size_t last_event = SIZE_MAX);

/// The data of its page, for run.js.
Json counter_example_page(const DetectorChoice& detector, const ModelReply& reply);

}  // namespace parpath
