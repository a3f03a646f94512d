#pragma once

#include <string>
#include <string_view>

namespace parpath {

/// Refuses work that cannot fit, before anything is allocated. `what` begins the message.
void require_memory(double bytes, std::string_view what);

/// "1.5 MB".
std::string format_bytes(double bytes);

}  // namespace parpath
