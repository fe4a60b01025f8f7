cmake_minimum_required(VERSION 3.25)
# ParaView's and MPI's packages need C as well.
project(IGAPML VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Acoustic scattering by isogeometric analysis with a perfectly matched layer")

option(IGAPML_PLUGINS "Build the ParaView plugins" ON)
option(IGAPML_WINDOW "Build the toolbar, the panels' extras and the help, which need Qt" ON)
option(IGAPML_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(IGAPML_UNITY "Compile whole folders at once: a faster first build, slower rebuilds" ON)
option(BUILD_TESTING "Build the tests" ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(GNUInstallDirs)
include(CompilerSettings)
include(Versions)

set(BUILD_SHARED_LIBS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

if(BUILD_TESTING)
  enable_testing()
endif()

add_subdirectory(Core)
if(IGAPML_PLUGINS)
  add_subdirectory(Plugins)
endif()
if(BUILD_TESTING)
  add_subdirectory(Testing)
endif()
include(Install)
