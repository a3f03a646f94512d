file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# Each machine compiles this one against its own MPI.
list(FILTER sources EXCLUDE REGEX "/mpi_endpoint.cpp$")

add_library(parpath_algorithms STATIC ${sources})
target_link_libraries(parpath_algorithms
  PUBLIC Boost::headers fmt::fmt PkgConfig::Highway
  PRIVATE ${CMAKE_DL_LIBS} ${METIS_LIBRARY})
# The tests build these three again, under ThreadSanitizer.
compile_together(parpath_algorithms "(shared|queue|job)")
# Highway includes these again for each instruction set.
set_source_files_properties(graph/steiner_graph.cpp all_pairs/min_plus.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# For `parpath replay --gdb`.
target_compile_options(parpath_algorithms PRIVATE -g)
# Finding a node's strip or edge counts bits. Every x86-64 processor since 2008 has the instruction.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_compile_options(parpath_algorithms PRIVATE -mpopcnt)
endif()
