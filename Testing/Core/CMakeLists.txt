find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(CoreTests ${sources})
igapml_compile_by_folder(CoreTests)
target_include_directories(CoreTests PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(CoreTests PRIVATE
  IGAPML::Core OpenMP::OpenMP_CXX GTest::gtest GTest::gmock rapidcheck)
target_precompile_headers(CoreTests PRIVATE
  ${IGAPML_COMMON_HEADERS} <gmock/gmock.h> <gtest/gtest.h>)
# The work is done in Core, and the tests compile in half the time.
target_compile_options(CoreTests PRIVATE $<$<CONFIG:Release>:-O1>)

# The sanitizers slow the tests about twentyfold.
set(timeout 600)
if(IGAPML_SANITIZE)
  set(timeout 7200)
endif()

cmake_path(SET shared NORMALIZE "${PROJECT_SOURCE_DIR}/../shared")
gtest_discover_tests(CoreTests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
  TEST_FILTER "-RanksSharingASolve.*"
  PROPERTIES ENVIRONMENT "IGAPML_SHARED=${shared}" LABELS core TIMEOUT ${timeout})

add_test(NAME TwoRanks
  COMMAND "${MPIEXEC_EXECUTABLE}" -n 2 --oversubscribe --bind-to none
    $<TARGET_FILE:CoreTests> --gtest_filter=Ranks*)
set(environment IGAPML_TEST_RANKS=2 OMP_NUM_THREADS=1
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_pml=ob1
  OMPI_MCA_oob_tcp_if_include=lo HWLOC_COMPONENTS=-gl,-opencl)
set_tests_properties(TwoRanks PROPERTIES
  ENVIRONMENT "${environment}" PROCESSORS 2 LABELS core TIMEOUT ${timeout})
