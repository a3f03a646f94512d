file(GLOB_RECURSE sources CONFIGURE_DEPENDS check/*.cpp frozen/*.cpp meter/*.cpp mpi/*.cpp process/*.cpp run/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(linked|smpi)/[a-z_]+.cpp$")
add_executable(parpath-exec ${sources})
target_include_directories(parpath-exec SYSTEM PRIVATE include)
target_compile_definitions(parpath-exec PRIVATE $<$<BOOL:${PARPATH_SANITIZE}>:PARPATH_HAS_ADDRESS_SANITIZER>)
add_library(parpath_smpi_twins OBJECT frozen/smpi/twins.cpp)
target_link_libraries(parpath_smpi_twins PRIVATE PkgConfig::SimGrid)
target_link_libraries(parpath-exec PRIVATE parpath_engine parpath_smpi_twins PkgConfig::xxHash ${CMAKE_DL_LIBS})
compile_together(parpath-exec mpi/calls)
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
foreach(header mpi.h parpath_mpi_functions.h)
  configure_file(include/${header} ${PARPATH_DATA}/include/${header} COPYONLY)
endforeach()

foreach(kind timed counted)
  add_executable(parpath-blocks-${kind} probe/block_probe.cpp)
  target_compile_options(parpath-blocks-${kind} PRIVATE -O2 -fno-sanitize=all)
  set_target_properties(parpath-blocks-${kind} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
endforeach()
target_compile_options(parpath-blocks-counted PRIVATE -fsanitize-coverage=trace-pc)
target_link_libraries(parpath-blocks-counted PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,parpath-meter>)

# Our own MPI program, built as `parpath cc` would.
add_library(parpath-benchmark MODULE probe/benchmark.cpp)
target_include_directories(parpath-benchmark SYSTEM PRIVATE include)
target_compile_options(parpath-benchmark PRIVATE -O1 -fno-sanitize=all -fsanitize-coverage=trace-pc
  -fvisibility-inlines-hidden)
target_link_options(parpath-benchmark PRIVATE LINKER:-Bsymbolic)
target_link_libraries(parpath-benchmark PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,parpath-meter>)
set_target_properties(parpath-benchmark PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
