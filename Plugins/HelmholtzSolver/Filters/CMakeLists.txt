vtk_module_add_module(IGAPML::HelmholtzSolverFilters
  HEADERS vtkHelmholtzSolver.h
  SOURCES vtkHelmholtzSolver.cpp)
vtk_module_link(IGAPML::HelmholtzSolverFilters PRIVATE IGAPML::Core)
