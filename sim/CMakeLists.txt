# What the program itself uses. It does not link SimGrid.
file(GLOB sources CONFIGURE_DEPENDS explore/*.cpp protocol/*.cpp)
add_library(parpath_explore STATIC ${sources})
target_link_libraries(parpath_explore PUBLIC parpath_algorithms)
compile_together(parpath_explore)

file(GLOB sources CONFIGURE_DEPENDS machine/*.cpp observer/*.cpp)
add_library(parpath_sim STATIC ${sources} server.cpp ../algorithms/runtime/mpi_endpoint.cpp)
pkg_get_variable(simgrid_headers simgrid includedir)
target_include_directories(parpath_sim SYSTEM PRIVATE ${simgrid_headers}/smpi)
target_link_libraries(parpath_sim PUBLIC parpath_explore parpath_platforms PkgConfig::SimGrid)
compile_together(parpath_sim)
# SimGrid finds these two in our program, by name.
target_link_options(parpath_sim INTERFACE
  LINKER:--export-dynamic-symbol=user_main_ LINKER:--undefined=clock_gettime)

add_executable(parpath-sim worker_main.cpp)
target_link_libraries(parpath-sim PRIVATE parpath_huge_pages parpath_sim)
set_target_properties(parpath-sim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
