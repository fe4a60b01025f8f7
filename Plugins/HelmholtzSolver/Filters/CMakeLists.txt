vtk_module_add_module(IGAPML::HelmholtzSolverFilters
  HEADERS vtkHelmholtzSolver.h vtkWaveAnimation.h
  SOURCES vtkHelmholtzSolver.cpp vtkWaveAnimation.cpp)
vtk_module_link(IGAPML::HelmholtzSolverFilters PRIVATE IGAPML::Core)
