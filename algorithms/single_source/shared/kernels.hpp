// The shared-memory kernels. Each is described at the top of its own file.
#pragma once

#include <memory>

#include "algorithms/single_source/shared/searcher.hpp"

namespace parpath {

std::unique_ptr<SharedKernel> make_asynchronous_kernel(const Searcher& first);
std::unique_ptr<SharedKernel> make_synchronous_kernel(const Searcher& first);
std::unique_ptr<SharedKernel> make_lock_step_kernel(const Searcher& first);
std::unique_ptr<SharedKernel> make_delta_stepping_kernel(const Searcher& first);

}  // namespace parpath
