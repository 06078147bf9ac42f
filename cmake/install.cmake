include(CMakePackageConfigHelpers)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/Ostrovsky)
set(manual_directory ${CMAKE_INSTALL_DATADIR}/doc/ostrovsky)

file(RELATIVE_PATH programs_to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(ostrovsky PROPERTIES INSTALL_RPATH $ORIGIN/${programs_to_library})
set_target_properties(ostrovsky ostrovsky_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS ostrovsky)
install(TARGETS ostrovsky_library EXPORT OstrovskyTargets)
install(DIRECTORY include/ostrovsky TYPE INCLUDE)
install(DIRECTORY parameter_files DESTINATION ${CMAKE_INSTALL_DATADIR}/ostrovsky
  PATTERN output EXCLUDE)
install(FILES README.md CONTRIBUTING.md DESTINATION ${manual_directory})
install(DIRECTORY doc DESTINATION ${manual_directory} PATTERN build EXCLUDE PATTERN output EXCLUDE)

install(EXPORT OstrovskyTargets NAMESPACE Ostrovsky:: DESTINATION ${package_directory})
configure_file(cmake/OstrovskyConfig.cmake.in package/OstrovskyConfig.cmake @ONLY)
write_basic_package_version_file(package/OstrovskyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  cmake/deal_ii_target.cmake
  ${PROJECT_BINARY_DIR}/package/OstrovskyConfig.cmake
  ${PROJECT_BINARY_DIR}/package/OstrovskyConfigVersion.cmake
  DESTINATION ${package_directory})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME ostrovsky)
  set(CPACK_PACKAGE_CONTACT "The Ostrovsky developers")
  set(CPACK_PACKAGE_DESCRIPTION
    "Solves the Ostrovsky, KdV and Gardner equations, also from a CTD cast and a depth profile.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "python3, python3-matplotlib, python3-netcdf4, python3-pandas, python3-scipy, python3-xarray")
  # For programs of one's own, and for mpirun.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libdeal.ii-dev, cmake, g++, make, openmpi-bin")
  include(CPack)
endif()
