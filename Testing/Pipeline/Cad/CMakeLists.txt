add_executable(CadModels Models.cpp)
target_include_directories(CadModels SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_compile_options(CadModels PRIVATE -O0)
foreach(name TKernel TKMath TKG3d TKBRep TKTopAlgo TKPrim TKBO TKFillet TKShHealing TKXSBase
    TKSTEP TKIGES)
  find_library(OCCT_${name} ${name} REQUIRED)
  target_link_libraries(CadModels PRIVATE "${OCCT_${name}}")
endforeach()
