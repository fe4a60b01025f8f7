igapml_add_plugin(FarField FarField.xml SolutionError.xml)
