add_library(parpath_native STATIC launcher.cpp message_probe.cpp recorder.cpp sharing_probe.cpp)
target_link_libraries(parpath_native PUBLIC parpath_platforms)
compile_together(parpath_native)

add_executable(parpath-mpi worker_main.cpp ../algorithms/runtime/mpi_endpoint.cpp)
compile_together(parpath-mpi)
target_compile_definitions(parpath-mpi PRIVATE OMPI_SKIP_MPICXX)
target_link_libraries(parpath-mpi PRIVATE parpath_native PkgConfig::OpenMPI)
set_target_properties(parpath-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})

add_executable(parpath-threads threads_main.cpp)
target_link_libraries(parpath-threads PRIVATE parpath_native)
set_target_properties(parpath-threads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
