igapml_add_plugin(PmlLayer PMLLayer.xml)
