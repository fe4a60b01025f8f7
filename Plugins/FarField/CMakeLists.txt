igapml_add_plugin(FarField FarField.xml NearField.xml SolutionError.xml)
