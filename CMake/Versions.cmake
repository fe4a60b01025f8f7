# All that the build does differently for one version of a library or another.
# Plugins/Bridge/Versions.h is the same for the code, and Packages/*.txt for Debian's names.

# Sets `result` to the files of the Open CASCADE toolkits named, as version 7.6 names them.
# Its own package file asks for the development files of its viewer's libraries too.
function(igapml_find_open_cascade result)
  set(files)
  foreach(name IN LISTS ARGN)
    # Version 7.8 has one toolkit for each exchange format.
    string(REGEX REPLACE "^TK(STEP|IGES).*" "TKDE\\1" since_7_8 ${name})
    find_library(OCCT_${name} NAMES ${since_7_8} ${name} REQUIRED)
    list(APPEND files "${OCCT_${name}}")
  endforeach()
  list(REMOVE_DUPLICATES files)
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# Debian 13 renames ParaView's Python modules, but not in the files that export them as targets, so
# find_package fails on those. We link none, and CMake skips a file whose targets all exist.
function(igapml_pass_over_python_targets)
  set(folder "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-5.13")
  # No version suits, so this only lists the candidates, in order.
  set(given "${ParaView_DIR}")
  find_package(ParaView 0...<0.1 CONFIG QUIET)
  set(ParaView_DIR "${given}" CACHE PATH "The folder of paraview-config.cmake" FORCE)
  if(NOT ParaView_CONSIDERED_CONFIGS)
    return()
  endif()
  list(GET ParaView_CONSIDERED_CONFIGS 0 first)
  cmake_path(GET first PARENT_PATH first)
  file(REAL_PATH "${first}" first)
  if(NOT first STREQUAL folder)
    return()
  endif()
  file(GLOB_RECURSE exports "${folder}/*Python*-targets.cmake")
  foreach(export IN LISTS exports)
    file(STRINGS "${export}" line REGEX "^foreach\\(_cmake_expected_target IN ITEMS")
    string(REGEX MATCHALL "[A-Za-z]+::[A-Za-z0-9_]+" targets "${line}")
    foreach(target IN LISTS targets)
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endfunction()

# Finds ParaView, and sets:
#   PARAVIEW_QT_MAJOR_VERSION     5 or 6
#   IGAPML_ICON_PACKAGE           the Debian package that draws its icons
#   IGAPML_STAND_IN_XML           definitions that it lacks, and a later release's state files name
#   IGAPML_PARAVIEW_RELEASE       such as 5.13; a plugin loads in that release alone
#   IGAPML_NEXT_PARAVIEW_RELEASE  such as 5.14
macro(igapml_find_paraview)
  igapml_pass_over_python_targets()
  # Without COMPONENTS, its package demands Qt. Given a version, it refuses another major one.
  find_package(ParaView REQUIRED COMPONENTS RemotingCore RemotingServerManager)
  if(ParaView_VERSION VERSION_LESS 5.11)
    message(FATAL_ERROR "IGAPML needs ParaView 5.11 or later, and found ${ParaView_VERSION} in "
      "${ParaView_DIR}. Set ParaView_DIR to the folder of a later one's paraview-config.cmake.")
  endif()
  # ParaView 5.11 has only Qt 5, and does not say so.
  if(NOT PARAVIEW_QT_MAJOR_VERSION)
    set(PARAVIEW_QT_MAJOR_VERSION 5)
  endif()
  set(IGAPML_ICON_PACKAGE qt6-svg-plugins CACHE INTERNAL "")
  if(PARAVIEW_QT_MAJOR_VERSION EQUAL 5)
    set(IGAPML_ICON_PACKAGE libqt5svg5 CACHE INTERNAL "")
  endif()
  set(IGAPML_STAND_IN_XML)
  if(ParaView_VERSION VERSION_LESS 5.12)
    set(IGAPML_STAND_IN_XML "${PROJECT_SOURCE_DIR}/Plugins/Views/LaterAnnotations.xml")
  endif()
  math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
  set(IGAPML_PARAVIEW_RELEASE ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR} CACHE INTERNAL "")
  set(IGAPML_NEXT_PARAVIEW_RELEASE ${ParaView_VERSION_MAJOR}.${next_minor} CACHE INTERNAL "")
endmacro()
