igapml_add_plugin(FarField FarField.xml EchoAverage.xml NearField.xml SolutionError.xml)
