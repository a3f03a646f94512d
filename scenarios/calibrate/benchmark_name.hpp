#pragma once

#include <optional>
#include <string>

namespace parpath {

/// Whether the name of a benchmark's file says that its ranks shared a node: by a count of nodes,
/// by two hosts, or by a word. Nothing if it does not say, or says both.
std::optional<bool> is_named_within_node(const std::string& file_name);

}  // namespace parpath
