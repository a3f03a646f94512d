# What the program itself uses. It does not link SimGrid.
file(GLOB sources CONFIGURE_DEPENDS explore/*.cpp protocol/*.cpp)
add_library(parpath_explore STATIC ${sources})
target_link_libraries(parpath_explore PUBLIC parpath_algorithms)
compile_together(parpath_explore)

# The machine, for our kernels and for the user's program alike.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS machine/*.cpp frozen/*.cpp)
add_library(parpath_engine STATIC ${sources})
target_link_libraries(parpath_engine PUBLIC parpath_explore parpath_platforms PkgConfig::SimGrid)
compile_together(parpath_engine)
# SimGrid finds this in our program, by name.
target_link_options(parpath_engine INTERFACE LINKER:--export-dynamic-symbol=user_main_)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS kernel/*.cpp)
list(FILTER sources EXCLUDE REGEX "/worker_main.cpp$")
add_library(parpath_sim STATIC ${sources} ../algorithms/runtime/mpi_endpoint.cpp)
pkg_get_variable(simgrid_headers simgrid includedir)
target_include_directories(parpath_sim SYSTEM PRIVATE ${simgrid_headers}/smpi)
target_link_libraries(parpath_sim PUBLIC parpath_engine)
compile_together(parpath_sim)
target_link_options(parpath_sim INTERFACE LINKER:--undefined=clock_gettime)

add_executable(parpath-sim kernel/worker_main.cpp)
target_link_libraries(parpath-sim PRIVATE parpath_huge_pages parpath_sim)
set_target_properties(parpath-sim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})

file(GLOB sources CONFIGURE_DEPENDS model/*.cpp)
add_executable(parpath-model ${sources})
target_link_libraries(parpath-model PRIVATE parpath_algorithms)
target_compile_options(parpath-model PRIVATE -g1)
compile_together(parpath-model)
set_target_properties(parpath-model PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})

add_subdirectory(program)
