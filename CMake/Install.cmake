# What `cmake --install` adds to the libraries, and how `cpack` makes a Debian package of it all.

# What a program needs to run the chain, and no more, since each header is a promise.
set(public_headers
  Base/Error.h Base/Monitor.h Base/Report.h Base/Types.h Spline/Basis.h Spline/Patch.h
  Linear/Cluster.h Geometry/Body.h Geometry/Material.h Geometry/Shapes.h Geometry/Shell.h
  Formats/Reader.h Meshing/Cells.h Domain/Domain.h Domain/Settings.h Helmholtz/Settings.h
  Helmholtz/Solution.h Helmholtz/Solver.h Field/NearField.h Field/Pattern.h Field/Pressures.h)
foreach(header IN LISTS public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "Core/${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/igapml/${folder}")
endforeach()

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/IGAPML")
install(EXPORT IGAPMLTargets NAMESPACE IGAPML:: DESTINATION "${package_folder}")
# Core's binary interface may change with each minor version.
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

# ParaView's rules also install the static wrappers, which are linked into the plugins already.
install(CODE [[
  foreach(file IN LISTS CMAKE_INSTALL_MANIFEST_FILES)
    if(file MATCHES "CS\\.a$")
      file(REMOVE "$ENV{DESTDIR}${file}")
    endif()
  endforeach()
  list(FILTER CMAKE_INSTALL_MANIFEST_FILES EXCLUDE REGEX "CS\\.a$")
]])

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME igapml)
set(CPACK_PACKAGE_CONTACT "The IGAPML project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "ParaView filters that mesh the water or air around a body, solve
the Helmholtz equation there, and give the target strength.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/CMake/SystemLinks.cmake")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/CMake/prerm")
if(IGAPML_AVX2)
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/CMake/preinst")
endif()
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see. A plugin loads only in the ParaView release that it was built for.
# ParaView asks for some libopenblas-*-dev; unless ours comes first, apt takes the pthread build.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libopenblas-openmp-dev, paraview (>= ${IGAPML_PARAVIEW_RELEASE}), \
paraview (<< ${IGAPML_NEXT_PARAVIEW_RELEASE}), python3-paraview, python3-numpy, \
python3-scipy, openmpi-bin")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "${IGAPML_ICON_PACKAGE}, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "xvfb, xauth, python3-matplotlib, libeigen3-dev")
include(CPack)
