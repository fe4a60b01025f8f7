# Settings for every target of the project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug or RelWithDebInfo" FORCE)
endif()

# Never -ffast-math: the checks on input and on residuals rely on NaN comparing false.
add_compile_options(-Wall -Wextra -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Without the first, every complex product is a library call and no complex loop vectorises.
  add_compile_options(-fcx-limited-range -fno-semantic-interposition)
endif()

if(IGAPML_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(CheckCXXSourceRuns)
if(NOT CMAKE_CROSSCOMPILING)
  check_cxx_source_runs("int main() { return __builtin_cpu_supports(\"x86-64-v3\") ? 0 : 1; }"
    IGAPML_HOST_HAS_AVX2)
endif()
option(IGAPML_AVX2 "Use AVX2 and FMA (-march=x86-64-v3)" ${IGAPML_HOST_HAS_AVX2})

find_program(IGAPML_CCACHE ccache)
if(IGAPML_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # ccache passes over sources that use a precompiled header unless it has these two settings.
  set(CMAKE_CXX_COMPILER_LAUNCHER
    env CCACHE_SLOPPINESS=pch_defines,time_macros "${IGAPML_CCACHE}")
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()

# What nearly every source includes, for target_precompile_headers.
set(IGAPML_COMMON_HEADERS
  <Eigen/Dense> <algorithm> <array> <cmath> <complex> <functional> <map> <memory> <numbers>
  <numeric> <optional> <span> <sstream> <string> <vector>)

# Compiles each folder of a target's sources as one unit. Most of the time goes to templates that
# they all instantiate. So names that are local to a file must differ within its folder.
function(igapml_compile_by_folder target)
  if(NOT IGAPML_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes the included sources for headers.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()
