add_executable(parpath-man-page man_page.cpp)
target_link_libraries(parpath-man-page PRIVATE parpath_scenarios)
target_compile_options(parpath-man-page PRIVATE -O0)
add_custom_command(OUTPUT parpath.1 COMMAND parpath-man-page parpath.1 DEPENDS parpath-man-page)
# All that is installed.
add_custom_target(product ALL DEPENDS parpath parpath.1)

# The program finds its parts from its own place, so these folders are fixed within any prefix.
set_target_properties(parpath PROPERTIES INSTALL_RPATH $ORIGIN/../libexec/parpath)
install(TARGETS parpath DESTINATION bin)
install(TARGETS parpath-sim parpath-mpi parpath-threads parpath-gdal parpath-exec parpath-meter
  parpath-blocks-timed parpath-blocks-counted parpath-benchmark parpath-model DESTINATION libexec/parpath)
install(DIRECTORY ${PARPATH_DATA} DESTINATION share)
install(FILES ${PROJECT_SOURCE_DIR}/scenarios/input/terrain/README.md
  DESTINATION share/doc/parpath/scenarios/input/terrain)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/parpath)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/parpath)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/parpath.1 DESTINATION share/man/man1)
install(FILES parpath.bash DESTINATION share/bash-completion/completions RENAME parpath)

# The build folder gets these too, so that it can serve as a prefix.
include(CMakePackageConfigHelpers)
set(extension ${PROJECT_SOURCE_DIR}/algorithms/extension)
set(config ${PROJECT_BINARY_DIR}/share/cmake/parpath)
configure_file(${extension}/parpathConfig.cmake ${config}/parpathConfig.cmake COPYONLY)
write_basic_package_version_file(${config}/parpathConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
configure_file(${extension}/extension.hpp ${PROJECT_BINARY_DIR}/include/parpath/extension.hpp COPYONLY)
install(DIRECTORY ${config} DESTINATION share/cmake)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/parpath DESTINATION include)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The parpath project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "parallel shortest paths, on simulated machines and on real MPI")
set(CPACK_PACKAGE_DESCRIPTION "Searches terrains, cost rasters and road networks over Open MPI, or in SimGrid\non a machine described in XML, and shows what the parallelism cost.")
set(CPACK_STRIP_FILES bin/parpath)  # The simulator keeps its symbols, for `parpath replay --gdb`.
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, libjs-vega")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, nodejs")  # For `parpath cc` and --figures.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS gdb)
include(CPack)
