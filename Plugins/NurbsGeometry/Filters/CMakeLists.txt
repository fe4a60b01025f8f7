vtk_module_add_module(IGAPML::NurbsGeometryFilters
  HEADERS vtkAcousticMaterial.h vtkNURBSGeometry.h vtkNURBSReader.h vtkNURBSWriter.h
    vtkSurfaceCondition.h
  SOURCES vtkAcousticMaterial.cpp vtkNURBSGeometry.cpp vtkNURBSReader.cpp vtkNURBSWriter.cpp
    vtkSurfaceCondition.cpp)
vtk_module_link(IGAPML::NurbsGeometryFilters PRIVATE IGAPML::Core)
