find_package(Qt${PARAVIEW_QT_MAJOR_VERSION} REQUIRED COMPONENTS Widgets)

# The icons, the manual and the examples that it links to are built in, so help needs no other file.
file(GLOB icons CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" Icons/*.svg)
file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
  "${PROJECT_SOURCE_DIR}/Documentation/*.md" "${PROJECT_SOURCE_DIR}/Documentation/*.png"
  "${PROJECT_SOURCE_DIR}/Examples/*.py")
list(APPEND pages README.md)
list(TRANSFORM icons REPLACE ".+" "<file alias=\"\\0\">${CMAKE_CURRENT_SOURCE_DIR}/\\0</file>")
list(TRANSFORM pages REPLACE ".+" "<file alias=\"\\0\">${PROJECT_SOURCE_DIR}/\\0</file>")
string(JOIN "\n" entries ${icons} ${pages})
file(CONFIGURE OUTPUT igapml.qrc CONTENT "<RCC><qresource prefix=\"/igapml\">
${entries}
</qresource></RCC>\n")
qt_add_resources(resources "${CMAKE_CURRENT_BINARY_DIR}/igapml.qrc")

add_library(igapml_window MODULE Consent.cpp EchoDialog.cpp Help.cpp PanelWidgets.cpp Pipeline.cpp
  Remedies.cpp Staging.cpp Toolbar.cpp UsualChain.cpp Window.cpp)
igapml_compile_by_folder(igapml_window)
target_sources(igapml_window PRIVATE ${resources})
target_compile_definitions(igapml_window PRIVATE QT_NO_KEYWORDS)
target_link_libraries(igapml_window PRIVATE
  IGAPML::Bridge IGAPML::Core Qt${PARAVIEW_QT_MAJOR_VERSION}::Widgets)
# By their files, as in Views.
foreach(module IN ITEMS pqApplicationComponents pqComponents pqCore RemotingClientServerStream
    RemotingViews)
  target_link_libraries(igapml_window PRIVATE "$<TARGET_FILE:ParaView::${module}>")
endforeach()
# Their headers include some from a folder beside them.
find_path(IGAPML_QTTESTING_INCLUDE_DIR pqTimer.h HINTS "${ParaView_PREFIX_PATH}/include"
  PATH_SUFFIXES paraview-${IGAPML_PARAVIEW_RELEASE}/vtkqttesting paraview/vtkqttesting REQUIRED)
target_include_directories(igapml_window SYSTEM PRIVATE "${IGAPML_QTTESTING_INCLUDE_DIR}")
target_link_options(igapml_window PRIVATE LINKER:--no-undefined)
install(TARGETS igapml_window LIBRARY DESTINATION "${library_folder}")
