igapml_find_paraview()

# The work is done in Core, and the wrappers compile faster this way.
add_compile_options($<$<CONFIG:Release>:-O1>)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/static")
# Not the distribution's library folder, so that the built and the installed trees are alike.
set(library_folder lib)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR
  BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}/${library_folder}" OUTPUT_VARIABLE to_core)

block()
  set(CMAKE_INSTALL_RPATH "$ORIGIN/${to_core}")
  vtk_module_scan(MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Bridge/vtk.module"
    REQUEST_MODULES IGAPML::Bridge PROVIDES_MODULES bridge HIDE_MODULES_FROM_CACHE ON)
  vtk_module_build(MODULES ${bridge} INSTALL_HEADERS OFF LIBRARY_DESTINATION "${library_folder}")
  vtk_module_wrap_client_server(MODULES ${bridge} TARGET IGAPMLBridge_client_server
    DESTINATION "${library_folder}")
  add_subdirectory(Views)
  if(IGAPML_WINDOW)
    add_subdirectory(Window)
  endif()
endblock()

# Makes the plugin of the calling folder from the module in its Filters folder.
function(igapml_add_plugin name)
  paraview_add_plugin(${name}
    VERSION "${PROJECT_VERSION}"
    # Not on the server: one that lacks the plugins is still good for other work.
    REQUIRED_ON_CLIENT
    MODULES IGAPML::${name}Filters
    MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Filters/vtk.module"
    SERVER_MANAGER_XML ../Bridge/AcousticFilter.xml ${ARGN} ../Views/Views.xml
      ${IGAPML_STAND_IN_XML}
    EXTRA_INCLUDES Bridge/Register.h
    INITIALIZERS igapml::bridge::registerClasses)
  target_link_libraries(${name} PRIVATE IGAPML::Bridge IGAPMLBridge_client_server igapml_views)
endfunction()

set(CMAKE_INSTALL_RPATH "$ORIGIN/../../../${to_core}")
set(plugin_files NurbsGeometry PmlLayer HelmholtzSolver FarField)
list(TRANSFORM plugin_files REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/\\0/paraview.plugin")
paraview_plugin_scan(PLUGIN_FILES ${plugin_files} PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON HIDE_PLUGINS_FROM_CACHE ON)
# The window shows the manual's own pages as help.
paraview_plugin_build(PLUGINS ${plugins} AUTOLOAD ${plugins}
  LIBRARY_DESTINATION "${library_folder}" LIBRARY_SUBDIRECTORY igapml/plugins
  PLUGINS_FILE_NAME igapml.plugins.xml INSTALL_HEADERS OFF DISABLE_XML_DOCUMENTATION ON)

if(IGAPML_AVX2)
  add_library(processor-check MODULE ProcessorCheck.cpp)
  set_target_properties(processor-check PROPERTIES PREFIX "")
  install(TARGETS processor-check LIBRARY DESTINATION "${library_folder}/igapml")
endif()

set(python_folder "${library_folder}/igapml/python/igapml")
foreach(file IN ITEMS __init__.py _saving.py)
  configure_file(Python/igapml/${file} "${PROJECT_BINARY_DIR}/${python_folder}/${file}" COPYONLY)
  install(FILES Python/igapml/${file} DESTINATION "${python_folder}")
endforeach()
