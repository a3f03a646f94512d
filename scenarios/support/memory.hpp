#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace parpath {

/// In bytes, as `ulimit -v` or `-d` sets it.
std::optional<double> process_memory_limit();

/// The least of this computer's memory, that limit, and the control group's.
double memory_limit_bytes();

/// Refuses work that cannot fit, before anything is allocated. `what` begins the message.
void require_memory(double bytes, std::string_view what);

/// "1.5 MB".
std::string format_bytes(double bytes);

}  // namespace parpath
