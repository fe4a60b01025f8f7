find_library(GMSH_LIBRARY gmsh REQUIRED)
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)

igapml_add_worker(igapml-plane-mesher "${GMSH_LIBRARY}")
target_include_directories(igapml-plane-mesher SYSTEM PRIVATE "${GMSH_INCLUDE_DIR}")
