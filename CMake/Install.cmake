# What `cmake --install` adds to the libraries, and how `cpack` makes a Debian package of it all.

install(DIRECTORY Core/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/igapml"
  FILES_MATCHING PATTERN "*.h" PATTERN Workers EXCLUDE)

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/IGAPML")
install(EXPORT IGAPMLTargets NAMESPACE IGAPML:: DESTINATION "${package_folder}")
# Only the filters' names are promised to last, not Core's.
write_basic_package_version_file(package/IGAPMLConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES CMake/IGAPMLConfig.cmake "${PROJECT_BINARY_DIR}/package/IGAPMLConfigVersion.cmake"
  DESTINATION "${package_folder}")

set(manual_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/igapml")
install(FILES README.md DESTINATION "${manual_folder}")
install(DIRECTORY Documentation Examples DESTINATION "${manual_folder}"
  PATTERN run EXCLUDE PATTERN __pycache__ EXCLUDE PATTERN igapml-results EXCLUDE)

if(NOT IGAPML_PLUGINS)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME igapml)
set(CPACK_PACKAGE_CONTACT "The IGAPML project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "ParaView filters that mesh the water or air around a body, solve
the Helmholtz equation there, and give the target strength.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/CMake/SystemLinks.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see. A plugin loads only in the ParaView release that it was built for.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= 5.11), paraview (<< 5.12), python3-paraview, \
python3-numpy, libopenblas0-openmp, openmpi-bin")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libqt5svg5, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "xvfb, xauth")
include(CPack)
