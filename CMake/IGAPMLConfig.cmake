# What find_package(IGAPML) reads. It defines the target IGAPML::Core.

include(CMakeFindDependencyMacro)
find_dependency(Eigen3 3.4 NO_MODULE)
include("${CMAKE_CURRENT_LIST_DIR}/IGAPMLTargets.cmake")
