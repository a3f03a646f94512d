#pragma once

namespace parpath {

/// As the running rank comes to MPI_Finalize.
void check_unfinished_requests();

/// As it leaves. A freed receive that still waits is a misuse, and a handle that is left is a leak.
void check_leftovers();

}  // namespace parpath
