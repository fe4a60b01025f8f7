# Defines IGAPML::SparseLibraries: Trilinos, MUMPS, METIS and MPI.
# Trilinos's own package would link some forty libraries, each of which slows ParaView's start.

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS C)

find_path(IGAPML_TRILINOS_INCLUDE_DIR Amesos2_SolverCore.hpp PATH_SUFFIXES trilinos REQUIRED)
find_path(IGAPML_MUMPS_INCLUDE_DIR zmumps_c.h REQUIRED)
find_path(IGAPML_METIS_INCLUDE_DIR metis.h REQUIRED)

add_library(IGAPML::SparseLibraries INTERFACE IMPORTED GLOBAL)
target_include_directories(IGAPML::SparseLibraries INTERFACE
  "${IGAPML_TRILINOS_INCLUDE_DIR}" "${IGAPML_MUMPS_INCLUDE_DIR}" "${IGAPML_METIS_INCLUDE_DIR}")
# Debian builds Trilinos without complex numbers; its headers still have them.
target_compile_definitions(IGAPML::SparseLibraries INTERFACE HAVE_TEUCHOS_COMPLEX OMPI_SKIP_MPICXX)

foreach(name IN ITEMS amesos2 belos tpetra kokkoscore teuchosnumerics teuchoscomm
    teuchosparameterlist teuchoscore)
  find_library(IGAPML_${name}_LIBRARY NAMES trilinos_${name} ${name} REQUIRED)
  target_link_libraries(IGAPML::SparseLibraries INTERFACE "${IGAPML_${name}_LIBRARY}")
endforeach()
foreach(name IN ITEMS cmumps zmumps mumps_common metis)
  find_library(IGAPML_${name}_LIBRARY ${name} REQUIRED)
  target_link_libraries(IGAPML::SparseLibraries INTERFACE "${IGAPML_${name}_LIBRARY}")
endforeach()
target_link_libraries(IGAPML::SparseLibraries INTERFACE MPI::MPI_C ${CMAKE_DL_LIBS})
