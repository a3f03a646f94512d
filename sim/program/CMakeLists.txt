file(GLOB sources CONFIGURE_DEPENDS meter/*.cpp mpi/*.cpp mpi/*/*.cpp process/*.cpp run/*.cpp)
add_executable(parpath-exec ${sources})
target_include_directories(parpath-exec SYSTEM PRIVATE meter/linked)
target_link_libraries(parpath-exec PRIVATE parpath_engine ${CMAKE_DL_LIBS})
compile_together(parpath-exec)
set_target_properties(parpath-exec PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
# The user's program finds these before SMPI's and the libraries' own.
target_link_options(parpath-exec PRIVATE
  LINKER:--export-dynamic-symbol=MPI_* LINKER:--export-dynamic-symbol=_ZNSt*)

# What `parpath cc` links into a program.
execute_process(COMMAND ${CMAKE_C_COMPILER} "-###" -x c /dev/null ERROR_VARIABLE link_line)
string(REGEX MATCH "-dynamic-linker\"? \"?([^ \"]+)" _ "${link_line}")
add_library(parpath-meter STATIC meter/linked/meter.cpp meter/linked/private_state.cpp)
target_compile_definitions(parpath-meter PRIVATE PARPATH_LOADER="${CMAKE_MATCH_1}")
target_compile_options(parpath-meter PRIVATE -O2 -fno-exceptions -fno-sanitize=all)
set_target_properties(parpath-meter PROPERTIES POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden ARCHIVE_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
compile_together(parpath-meter)
configure_file(meter/linked/mpi.h ${PARPATH_DATA}/include/mpi.h COPYONLY)

foreach(kind timed counted)
  add_executable(parpath-blocks-${kind} probe/block_probe.cpp)
  target_compile_options(parpath-blocks-${kind} PRIVATE -O2 -fno-sanitize=all)
  set_target_properties(parpath-blocks-${kind} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
endforeach()
target_compile_options(parpath-blocks-counted PRIVATE -fsanitize-coverage=trace-pc)
target_link_libraries(parpath-blocks-counted PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,parpath-meter>)

# Our own MPI program, built as `parpath cc` would.
add_library(parpath-benchmark MODULE probe/benchmark.cpp)
target_include_directories(parpath-benchmark SYSTEM PRIVATE meter/linked)
target_compile_options(parpath-benchmark PRIVATE -O1 -fno-sanitize=all -fsanitize-coverage=trace-pc
  -fvisibility-inlines-hidden)
target_link_options(parpath-benchmark PRIVATE LINKER:-Bsymbolic)
target_link_libraries(parpath-benchmark PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,parpath-meter> PkgConfig::SimGrid)
set_target_properties(parpath-benchmark PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
