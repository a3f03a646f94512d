cmake_minimum_required(VERSION 3.25)
project(parpath VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# A fused multiply-add rounds differently, and results must be the same bits everywhere.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Werror)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # g++ 12 warns wrongly inside std::string (GCC bug 105329).
endif()
# For `./dev sanitize` and `./dev fuzz`, which build with clang.
option(PARPATH_SANITIZE "Check addresses and undefined behaviour at run time" OFF)
if(PARPATH_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -DNDEBUG")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include_directories(${PROJECT_SOURCE_DIR})

find_package(PkgConfig REQUIRED)
pkg_check_modules(OpenMPI REQUIRED IMPORTED_TARGET ompi-c)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET simgrid)
pkg_check_modules(Highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET libxxhash)
find_library(METIS_LIBRARY metis REQUIRED)
find_path(VEGA_FOLDER vega-view.min.js PATHS /usr/share/javascript/vega REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
set(CGAL_DATA_DIR unused)
foreach(package Boost CGAL CLI11 FastFloat fmt GDAL nlohmann_json pugixml tomlplusplus ZLIB)
  find_package(${package} REQUIRED)
endforeach()

# The build folder is laid out as an installation is, and the program finds its parts from itself.
set(PARPATH_WORKERS ${PROJECT_BINARY_DIR}/libexec/parpath)
set(PARPATH_DATA ${PROJECT_BINARY_DIR}/share/parpath)

# Headers and templates are most of a build's work, so a target's files are compiled together, and
# private names must differ within it. -DPARPATH_UNITY=OFF compiles each file alone.
option(PARPATH_UNITY "" ON)
if(NOT PARPATH_UNITY)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
# Each further argument is a pattern for files that form a unit of their own.
function(compile_together target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PARPATH_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP all)
  foreach(pattern ${ARGN})
    set(unit ${sources})
    list(FILTER unit INCLUDE REGEX /${pattern}/)
    string(MAKE_C_IDENTIFIER ${pattern} name)
    set_source_files_properties(${unit} PROPERTIES UNITY_GROUP ${name})
  endforeach()
endfunction()

foreach(folder algorithms platforms native sim scenarios)
  add_subdirectory(${folder})
endforeach()

# `./dev demo` turns them off, so that a newcomer installs and configures less.
option(PARPATH_TESTS "Build the tests, the benchmarks and the fuzzer" ON)
if(PARPATH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
