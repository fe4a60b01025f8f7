vtk_module_add_module(IGAPML::FarFieldFilters
  HEADERS vtkFarField.h vtkSolutionError.h
  SOURCES vtkFarField.cpp vtkSolutionError.cpp)
vtk_module_link(IGAPML::FarFieldFilters PRIVATE IGAPML::Core)
