igapml_add_plugin(NurbsGeometry
  AcousticMaterial.xml NURBSGeometry.xml NURBSReader.xml NURBSWriter.xml SurfaceCondition.xml)
