file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|greedy_insertion|delaunay|gdal_module).cpp$")

# Apart, as CGAL brings compiler flags that no other file needs.
add_library(parpath_delaunay OBJECT terrain/greedy_insertion.cpp generate/delaunay.cpp)
target_link_libraries(parpath_delaunay PRIVATE CGAL::CGAL fmt::fmt)
set_target_properties(parpath_delaunay PROPERTIES UNITY_BUILD ${PARPATH_BY_FOLDER})

add_library(parpath-gdal MODULE gis/gdal_module.cpp)
target_link_libraries(parpath-gdal PRIVATE GDAL::GDAL fmt::fmt)
set_target_properties(parpath-gdal PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PARPATH_WORKERS})

add_library(parpath_scenarios STATIC ${sources})
target_link_libraries(parpath_scenarios
  PUBLIC parpath_platforms parpath_native parpath_explore nlohmann_json::nlohmann_json
  PRIVATE Boost::headers parpath_delaunay tomlplusplus::tomlplusplus)
target_compile_definitions(parpath_scenarios
  PRIVATE PARPATH_VEGA_FOLDER="${VEGA_FOLDER}" PUBLIC PARPATH_VERSION="${PROJECT_VERSION}")
target_precompile_headers(parpath_scenarios PRIVATE ${PARPATH_COMMON_HEADERS} <nlohmann/json.hpp>)
compile_by_folder(parpath_scenarios)

add_executable(parpath cli/main.cpp)
target_link_libraries(parpath PRIVATE parpath_scenarios CLI11::CLI11)
set_target_properties(parpath PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} BUILD_RPATH $ORIGIN/libexec/parpath)
add_dependencies(parpath parpath-sim parpath-mpi parpath-threads parpath-gdal)

file(GLOB data CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} terrain/*.tif report/*.js report/*.css)
foreach(file ${data})
  configure_file(${file} ${PARPATH_DATA}/${file} COPYONLY)
endforeach()
file(GLOB_RECURSE studies CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.toml)
foreach(file ${studies})
  configure_file(${file} ${PARPATH_DATA}/studies/${file} COPYONLY)
endforeach()
