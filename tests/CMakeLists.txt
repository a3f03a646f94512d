find_package(doctest REQUIRED)

add_compile_definitions(PARPATH_BUILD_FOLDER="${PROJECT_BINARY_DIR}"
                        PARPATH_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
                        PARPATH_SANITIZE=$<BOOL:${PARPATH_SANITIZE}>)

set(CMAKE_BUILD_RPATH ${PARPATH_WORKERS})

add_library(parpath_test_main OBJECT support/main.cpp)
target_link_libraries(parpath_test_main PUBLIC doctest::doctest)

# The tests' own code need not be fast, and builds in half the time like this.
function(add_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE parpath_test_main parpath_scenarios)
  target_compile_options(${name} PRIVATE -O0)
  target_precompile_headers(${name} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map>
                            <fmt/format.h> <doctest/doctest.h> <nlohmann/json.hpp>)
  compile_together(${name} ${units})
  add_dependencies(${name} parpath)
endfunction()

if(PARPATH_SANITIZE)
  set(most_seconds 2400)
  # SimGrid switches stacks unannounced, so an exception would leave false marks on a rank's.
  foreach(target parpath_algorithms parpath_sim)
    target_compile_options(${target} PRIVATE "SHELL:-mllvm -asan-stack=0")
  endforeach()
else()
  set(most_seconds 400)
endif()

function(add_doctest name program)
  add_test(NAME ${name} COMMAND ${program} ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT ${most_seconds}
                       FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endfunction()

function(add_test_folder program folder)
  add_doctest(${folder} ${program} --source-file=*tests/${folder}/* --test-suite-exclude=needs-*)
endfunction()

file(GLOB steps CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} scenarios/query/* scenarios/*)
list(REMOVE_ITEM steps scenarios/query scenarios/python)
set(folders ${steps} algorithms platforms native released shared_data)
list(TRANSFORM folders APPEND /*.cpp OUTPUT_VARIABLE patterns)
set(units tests/scenarios tests/scenarios/input tests/scenarios/query)
add_test_program(parpath-tests ${patterns} algorithms/extension/*.cpp support/program.cpp
                 support/terrains.cpp)
target_link_libraries(parpath-tests PRIVATE parpath_geodesic GDAL::GDAL ZLIB::ZLIB)
foreach(folder ${folders})
  add_test_folder(parpath-tests ${folder})
endforeach()
foreach(suite needs-gdb needs-mount)
  add_doctest(${suite} parpath-tests --test-suite=${suite})
endforeach()
set_tests_properties(shared_data needs-gdb needs-mount PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")

add_test(NAME installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scenarios/cli/installed.sh ${PROJECT_BINARY_DIR})
# Debian's own Python, for which ./dev installs the libraries.
add_test(NAME python COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/scenarios/python/package_test.py)
set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/scenarios/python
                     ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${PROJECT_BINARY_DIR})
add_test(NAME three_hosts COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/native/three_hosts.sh $<TARGET_FILE:parpath>)
add_test(NAME slurm COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/native/slurm.sh $<TARGET_FILE:parpath>)
math(EXPR half_as_many "${most_seconds} / 2")
set_tests_properties(three_hosts slurm PROPERTIES TIMEOUT ${half_as_many} SKIP_RETURN_CODE 77)

add_library(parpath_geodesic OBJECT support/exact_geodesic.cpp)
target_link_libraries(parpath_geodesic PRIVATE CGAL::CGAL)
target_compile_options(parpath_geodesic PRIVATE -O0)

# Apart from the rest, as it links SimGrid.
unset(units)
add_test_program(parpath-sim-tests sim/*.cpp support/program.cpp)
target_link_libraries(parpath-sim-tests PRIVATE parpath_sim)
add_test_folder(parpath-sim-tests sim)

# A simulator whose detectors are broken on purpose, for the explorer to catch.
add_executable(parpath-sim-broken support/broken_simulator.cpp)
target_link_libraries(parpath-sim-broken PRIVATE parpath_sim)
set_target_properties(parpath-sim-broken PROPERTIES
  OUTPUT_NAME parpath-sim RUNTIME_OUTPUT_DIRECTORY broken/libexec/parpath)
add_dependencies(parpath-tests parpath-sim-broken)

# The threads' worker under ThreadSanitizer, with all the code that touches what they share.
file(GLOB threaded CONFIGURE_DEPENDS ../algorithms/single_source/shared/*.cpp ../algorithms/queue/*.cpp
     ../algorithms/job/*.cpp)
add_executable(parpath-threads-sanitized ../native/threads_main.cpp ${threaded})
target_compile_options(parpath-threads-sanitized PRIVATE -O1 -g1 -fsanitize=thread)
target_link_libraries(parpath-threads-sanitized PRIVATE parpath_native -fsanitize=thread)
set_target_properties(parpath-threads-sanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF
  UNITY_BUILD ${PARPATH_UNITY} UNITY_BUILD_BATCH_SIZE 0
  OUTPUT_NAME parpath-threads RUNTIME_OUTPUT_DIRECTORY sanitized/libexec/parpath)
add_dependencies(parpath-tests parpath-threads-sanitized)
if(PARPATH_SANITIZE)  # The two sanitizers exclude each other.
  target_compile_options(parpath-threads-sanitized PRIVATE -fno-sanitize=thread)
  target_link_libraries(parpath-threads-sanitized PRIVATE -fno-sanitize=thread)
endif()

include(${PROJECT_BINARY_DIR}/share/cmake/parpath/parpathConfig.cmake)
parpath_add_extension(example ../docs/extension/example.cpp)
parpath_add_extension(odd algorithms/extension/modules/odd.cpp)
parpath_add_extension(mutants algorithms/extension/modules/mutants.cpp)
parpath_add_extension(released-source released/files/extension.cpp)
# As if it had been built before today: against the release's own header.
parpath_add_extension(released-binary released/files/extension.cpp)
target_include_directories(released-binary BEFORE PRIVATE released/files)
set_target_properties(released-binary PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(parpath-tests example odd mutants released-source released-binary)

# MPI programs as a user has them: built by parpath cc, and by Open MPI to compare with.
set(programs ${CMAKE_CURRENT_SOURCE_DIR}/scenarios/launch/programs)
file(GLOB program_sources CONFIGURE_DEPENDS ${programs}/*.c ${programs}/*.cpp)
file(GLOB mpi_headers ../sim/program/include/*.h)
foreach(source ${program_sources})
  get_filename_component(name ${source} NAME_WE)
  set(compiler c++)
  if(source MATCHES "[.]c$")
    set(compiler cc)
  endif()
  add_custom_command(OUTPUT programs/${name}
    COMMAND ${CMAKE_COMMAND} -E make_directory programs
    COMMAND $<TARGET_FILE:parpath> ${compiler} -O2 -Wall -Werror ${source} -o programs/${name}
    DEPENDS ${source} ${mpi_headers} parpath-meter)
  list(APPEND simulated_programs programs/${name})
endforeach()
add_custom_target(simulated-programs DEPENDS ${simulated_programs})
add_dependencies(simulated-programs parpath)
add_dependencies(parpath-tests simulated-programs)
add_dependencies(parpath-sim-tests simulated-programs)
foreach(source ${program_sources} ../docs/program/search.c)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name}-native ${source})
  target_compile_definitions(${name}-native PRIVATE OMPI_SKIP_MPICXX)
  target_compile_options(${name}-native PRIVATE -O0 -fno-sanitize=all)
  target_link_libraries(${name}-native PRIVATE PkgConfig::OpenMPI)
  set_target_properties(${name}-native PROPERTIES RUNTIME_OUTPUT_DIRECTORY programs)
endforeach()
# These are there for clang-tidy.
set_target_properties(cases-native flaws-native loops-native pending-native physics-native statics-native
  PROPERTIES EXCLUDE_FROM_ALL ON)
add_dependencies(parpath-tests calls-native datatypes-native objects-native search-native)
target_compile_definitions(parpath-tests PRIVATE PARPATH_MPIRUN="${PARPATH_MPIRUN}")

# An ordinary MPI program, for stock smpirun.
add_library(smpi-ping-pong MODULE support/smpi_ping_pong.cpp)
target_link_libraries(smpi-ping-pong PRIVATE PkgConfig::SimGrid)
target_compile_options(smpi-ping-pong PRIVATE -fno-sanitize=all)
add_dependencies(parpath-sim-tests smpi-ping-pong)

add_executable(parpath-fuzz EXCLUDE_FROM_ALL fuzz/main.cpp)
target_link_libraries(parpath-fuzz PRIVATE parpath_scenarios -fsanitize=fuzzer)
if(PARPATH_SANITIZE)
  foreach(target parpath_platforms parpath_options parpath_queries parpath_scenarios)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
endif()

file(GLOB sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(parpath-bench ${sources})
compile_together(parpath-bench)
target_link_libraries(parpath-bench PRIVATE parpath_huge_pages parpath_scenarios)
add_dependencies(parpath-bench parpath simulated-programs)

# Only `./dev bench` installs its library, and builds it.
add_executable(parallel-bgl EXCLUDE_FROM_ALL bench/peers/parallel_bgl.cpp)
target_compile_definitions(parallel-bgl PRIVATE BOOST_BIND_GLOBAL_PLACEHOLDERS)
target_link_libraries(parallel-bgl PRIVATE PkgConfig::OpenMPI boost_graph_parallel boost_mpi boost_serialization)
