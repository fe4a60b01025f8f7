vtk_module_add_module(IGAPML::NurbsGeometryFilters
  HEADERS vtkNURBSGeometry.h vtkNURBSReader.h
  SOURCES vtkNURBSGeometry.cpp vtkNURBSReader.cpp)
vtk_module_link(IGAPML::NurbsGeometryFilters PRIVATE IGAPML::Core)
