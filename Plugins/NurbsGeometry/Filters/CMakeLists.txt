vtk_module_add_module(IGAPML::NurbsGeometryFilters
  HEADERS vtkAcousticMaterial.h vtkNURBSGeometry.h vtkNURBSReader.h
  SOURCES vtkAcousticMaterial.cpp vtkNURBSGeometry.cpp vtkNURBSReader.cpp)
vtk_module_link(IGAPML::NurbsGeometryFilters PRIVATE IGAPML::Core)
