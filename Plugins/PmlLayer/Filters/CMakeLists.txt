vtk_module_add_module(IGAPML::PmlLayerFilters
  HEADERS vtkPMLLayer.h
  SOURCES vtkPMLLayer.cpp)
vtk_module_link(IGAPML::PmlLayerFilters PRIVATE IGAPML::Core)
