# What find_package(parpath) gives. docs/extending.md explains it.
if(NOT TARGET parpath::extension)
  add_library(parpath::extension INTERFACE IMPORTED)
  get_filename_component(parpath_headers ${CMAKE_CURRENT_LIST_DIR}/../../../include ABSOLUTE)
  target_include_directories(parpath::extension INTERFACE ${parpath_headers})
  target_compile_features(parpath::extension INTERFACE cxx_std_20)
  # A fused multiply-add rounds differently, and a run must be the same bits everywhere.
  target_compile_options(parpath::extension INTERFACE -ffp-contract=off)
  # A large frame would leap over the guard page, into another simulated rank's stack.
  target_compile_options(parpath::extension INTERFACE -fstack-clash-protection)
endif()

# parpath_add_extension(NAME SOURCE...) builds NAME.so, optimised unless a build type is chosen.
function(parpath_add_extension name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE parpath::extension)
  target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2 -g>)
  set_target_properties(${name} PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden)
endfunction()
