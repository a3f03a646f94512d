// Whole byte strings over a stream socket, each after its length.
#pragma once

#include <optional>
#include <vector>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// False if the other end has gone.
bool send_frame(int socket, Bytes bytes);

/// Empty if the other end has gone.
std::optional<std::vector<std::byte>> receive_frame(int socket);

}  // namespace parpath
