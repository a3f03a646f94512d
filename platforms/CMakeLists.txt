file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(parpath_platforms STATIC ${sources})
target_link_libraries(parpath_platforms PUBLIC parpath_algorithms FastFloat::fast_float pugixml::pugixml)
compile_together(parpath_platforms)

file(GLOB built_in CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.xml)
foreach(platform ${built_in})
  configure_file(${platform} ${PARPATH_DATA}/platforms/${platform} COPYONLY)
endforeach()
