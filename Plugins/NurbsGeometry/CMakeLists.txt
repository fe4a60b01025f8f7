igapml_add_plugin(NurbsGeometry NURBSGeometry.xml NURBSReader.xml)
