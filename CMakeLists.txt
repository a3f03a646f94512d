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

# Most of a small file's compile time goes to these.
set(PARPATH_COMMON_HEADERS <algorithm> <chrono> <cmath> <filesystem> <functional> <map> <memory>
    <numeric> <optional> <span> <string> <variant> <vector> <fmt/format.h>)

# Compiles a target's files a folder at a time, with the folders below it, as headers and templates
# are most of the work. So private names must differ there. -DPARPATH_BY_FOLDER=OFF compiles each
# file alone, with no precompiled header.
option(PARPATH_BY_FOLDER "" ON)
if(NOT PARPATH_BY_FOLDER)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
# A second argument is how many levels of folders are kept apart; the default is 1.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PARPATH_BY_FOLDER} UNITY_BUILD_MODE GROUP)
  set(levels 1 ${ARGN})
  list(GET levels -1 levels)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source NORMALIZE OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path)
    cmake_path(GET path PARENT_PATH folder)
    string(REPLACE / ";" folders "${folder}")
    list(PREPEND folders ${target})
    math(EXPR count "${levels} + 1")
    list(SUBLIST folders 0 ${count} folders)
    list(JOIN folders _ group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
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
