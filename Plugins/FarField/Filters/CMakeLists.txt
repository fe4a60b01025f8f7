vtk_module_add_module(IGAPML::FarFieldFilters
  HEADERS vtkFarField.h vtkNearField.h vtkSolutionError.h
  SOURCES vtkFarField.cpp vtkNearField.cpp vtkSolutionError.cpp)
vtk_module_link(IGAPML::FarFieldFilters PRIVATE IGAPML::Core)
