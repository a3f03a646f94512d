#pragma once

#include <mpi.h>

#include <cstdint>

namespace parpath {

/// What MPI_Status says of an operation.
struct Status {
  static Status read_from(const MPI_Status& status) {
    const std::uint64_t high = status.parpath_high_bytes_and_cancelled;
    return {status.MPI_SOURCE, status.MPI_TAG, high / 2 << 32 | status.parpath_low_bytes,
            high % 2 == 1};
  }

  /// MPI_ERROR is left alone, as only the calls that complete several requests may set it.
  void write_to(MPI_Status* status) const {
    if (status == MPI_STATUS_IGNORE) return;
    status->MPI_SOURCE = source;
    status->MPI_TAG = tag;
    status->parpath_low_bytes = static_cast<unsigned>(bytes);
    status->parpath_high_bytes_and_cancelled =
        static_cast<unsigned>(2 * (bytes >> 32) + (is_cancelled ? 1 : 0));
  }

  int source = MPI_ANY_SOURCE;
  int tag = MPI_ANY_TAG;
  std::uint64_t bytes = 0;
  bool is_cancelled = false;
};

}  // namespace parpath
