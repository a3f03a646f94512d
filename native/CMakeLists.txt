add_library(parpath_native STATIC launcher.cpp limits.cpp message_probe.cpp native_rank.cpp receipt.cpp
            recorder.cpp sharing_probe.cpp)
# Beside the library that is linked. On Debian, plain "mpirun" may be MPICH's.
pkg_get_variable(open_mpi_prefix ompi-c prefix)
find_program(PARPATH_MPIRUN NAMES mpirun.openmpi mpirun PATHS ${open_mpi_prefix}/bin NO_DEFAULT_PATH REQUIRED)
string(REGEX MATCH "^[0-9]+" open_mpi_major ${OpenMPI_VERSION})
target_compile_definitions(parpath_native
  PRIVATE PARPATH_MPIRUN="${PARPATH_MPIRUN}" PARPATH_OPEN_MPI_MAJOR=${open_mpi_major})
target_link_libraries(parpath_native PUBLIC parpath_platforms)
compile_together(parpath_native)

# The sanitizers have their own operator new.
add_library(parpath_huge_pages INTERFACE)
if(NOT PARPATH_SANITIZE)
  add_library(parpath_new OBJECT huge_pages.cpp)
  add_dependencies(parpath_huge_pages parpath_new)
  target_sources(parpath_huge_pages INTERFACE $<TARGET_OBJECTS:parpath_new>)
endif()

add_executable(parpath-mpi worker_main.cpp ../algorithms/runtime/mpi_endpoint.cpp)
compile_together(parpath-mpi)
target_compile_definitions(parpath-mpi PRIVATE OMPI_SKIP_MPICXX)
target_link_libraries(parpath-mpi PRIVATE parpath_native PkgConfig::OpenMPI)
set_target_properties(parpath-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})

add_executable(parpath-threads threads_main.cpp)
target_link_libraries(parpath-threads PRIVATE parpath_native)
set_target_properties(parpath-threads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
