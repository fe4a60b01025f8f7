add_subdirectory(Core)
if(IGAPML_PLUGINS)
  add_subdirectory(Pipeline)
endif()
