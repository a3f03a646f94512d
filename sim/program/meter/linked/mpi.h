/* The <mpi.h> of `parpath cc`: SMPI's declarations, without its macros for malloc and the clocks.
 */
#ifndef PARPATH_MPI_H
#define PARPATH_MPI_H

#define SMPI_HELPERS_INTERNAL_H
#include <smpi/smpi.h>

/* In SMPI this is a variable, with which C cannot initialise a global. The object below stands for
   the world of whichever rank uses it. */
#ifdef __cplusplus
extern "C" SMPI_Comm smpi_MPI_COMM_UNINITIALIZED;
#else
extern SMPI_Comm smpi_MPI_COMM_UNINITIALIZED;
#endif
#define MPI_COMM_WORLD SMPI_PREDEFINED_POINTER(MPI_Comm, smpi_MPI_COMM_UNINITIALIZED)

#endif
