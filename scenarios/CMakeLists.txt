# Apart, as CGAL brings compiler flags that no other file needs.
add_library(parpath_delaunay OBJECT input/terrain/greedy_insertion.cpp input/generate/delaunay.cpp)
target_link_libraries(parpath_delaunay PRIVATE CGAL::CGAL fmt::fmt)
compile_together(parpath_delaunay)

file(GLOB sources CONFIGURE_DEPENDS input/gis/gdal/*.cpp)
add_library(parpath-gdal MODULE ${sources})
target_link_libraries(parpath-gdal PRIVATE GDAL::GDAL fmt::fmt)
set_target_properties(parpath-gdal PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PARPATH_WORKERS})
compile_together(parpath-gdal)

# The steps that touch every node of an input.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cpp input/*.cpp query/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(greedy_insertion|delaunay|gdal/[a-z_]+).cpp$")
add_library(parpath_queries STATIC ${sources})
target_link_libraries(parpath_queries
  PUBLIC parpath_platforms parpath_native parpath_explore nlohmann_json::nlohmann_json
  PRIVATE Boost::headers parpath_delaunay parpath_options ZLIB::ZLIB)
target_compile_definitions(parpath_queries PUBLIC PARPATH_VERSION="${PROJECT_VERSION}")
compile_together(parpath_queries input)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS scenario/*.cpp)
add_library(parpath_options STATIC ${sources})
target_link_libraries(parpath_options PUBLIC parpath_queries)
compile_together(parpath_options)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS launch/*.cpp report/*.cpp study/*.cpp calibrate/*.cpp cli/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/(main|parser|install/man_page).cpp$")
add_library(parpath_scenarios STATIC ${sources})
target_link_libraries(parpath_scenarios PUBLIC parpath_options PRIVATE Boost::headers tomlplusplus::tomlplusplus ZLIB::ZLIB)
target_compile_definitions(parpath_scenarios PRIVATE PARPATH_VEGA_FOLDER="${VEGA_FOLDER}")
compile_together(parpath_scenarios)

add_executable(parpath cli/main.cpp cli/parser.cpp)
target_link_libraries(parpath PRIVATE parpath_huge_pages parpath_scenarios CLI11::CLI11)
set_target_properties(parpath PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} BUILD_RPATH $ORIGIN/libexec/parpath)
add_dependencies(parpath parpath-sim parpath-mpi parpath-threads parpath-gdal parpath-exec parpath-meter
  parpath-blocks-timed parpath-blocks-counted parpath-benchmark parpath-model)
compile_together(parpath)

# These do little work in a run, and build much sooner like this.
foreach(target parpath_options parpath_scenarios parpath)
  target_compile_options(${target} PRIVATE -Og)
endforeach()

configure_file(input/terrain/jacksboro.tif ${PARPATH_DATA}/terrain/jacksboro.tif COPYONLY)
configure_file(study/quickstart.toml ${PARPATH_DATA}/studies/quickstart.toml COPYONLY)
file(GLOB data CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} report/*.js report/*.css)
foreach(file ${data})
  configure_file(${file} ${PARPATH_DATA}/${file} COPYONLY)
endforeach()
file(GLOB studies CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} papers/*.toml)
foreach(file ${studies})
  configure_file(${file} ${PARPATH_DATA}/studies/${file} COPYONLY)
endforeach()

add_subdirectory(cli/install)
