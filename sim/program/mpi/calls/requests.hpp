// What the MPI functions in this folder share. The program finds them before SMPI's own, which
// serve all the calls that are not here: those about datatypes, groups, attributes and the like.
#pragma once

#include <functional>

#include "sim/program/run/execution.hpp"

namespace parpath {

/// Gives the program a request for an operation that has been started.
int hand_out(Pending operation, MPI_Request* request);

/// Or a persistent request, which starts one at each MPI_Start.
int hand_out_persistent(std::function<Pending()> start, MPI_Request* request);

int wait_for(const Pending& operation, MPI_Status* status = MPI_STATUS_IGNORE);

/// Makes a call that looks, and returns at once. `look` sees all that has arrived by then.
int run_poll(const Caller& caller, void (*look)(const void*, Process&), const void* closure);

template <class Look>
int polling(const Caller& caller, const Look& look) {
  return run_poll(
      caller,
      [](const void* closure, Process& process) { (*static_cast<const Look*>(closure))(process); },
      &look);
}

inline void set_status(MPI_Status* status, const MPI_Status& value) {
  if (status != MPI_STATUS_IGNORE) *status = value;
}

}  // namespace parpath
