vtk_module_add_module(IGAPML::FarFieldFilters
  HEADERS vtkEchoAverage.h vtkFarField.h vtkNearField.h vtkSolutionError.h
  SOURCES vtkEchoAverage.cpp vtkFarField.cpp vtkNearField.cpp vtkSolutionError.cpp)
vtk_module_link(IGAPML::FarFieldFilters PRIVATE IGAPML::Core)
