find_library(GMSH_LIBRARY gmsh REQUIRED)
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)
find_path(OCCT_INCLUDE_DIR TopoDS.hxx PATH_SUFFIXES opencascade REQUIRED)
igapml_find_open_cascade(libraries TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKMesh
  TKShHealing TKBO)

igapml_add_worker(igapml-mesher "${GMSH_LIBRARY}" ${libraries})
target_include_directories(igapml-mesher SYSTEM PRIVATE "${GMSH_INCLUDE_DIR}" "${OCCT_INCLUDE_DIR}")
