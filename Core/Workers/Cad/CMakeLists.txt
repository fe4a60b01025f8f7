# Open CASCADE's own package file asks for the development files of its viewer's libraries too.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
set(libraries)
foreach(name TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKBO TKShHealing
    TKMesh TKXSBase TKSTEPBase TKSTEPAttr TKSTEP TKIGES)
  find_library(OCCT_${name} ${name} REQUIRED)
  list(APPEND libraries "${OCCT_${name}}")
endforeach()

igapml_add_worker(igapml-cad ${libraries})
target_include_directories(igapml-cad SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_precompile_headers(igapml-cad PRIVATE ${IGAPML_COMMON_HEADERS})
