vtk_module_add_module(IGAPML::Bridge
  HEADERS vtkAcousticFilter.h vtkAcousticPipeline.h vtkSIWholeListProperty.h
  SOURCES AppendedData.cpp Data.cpp EscapeKey.cpp Interruption.cpp Job.cpp Model.cpp
    vtkAcousticFilter.cpp vtkAcousticPipeline.cpp vtkSIWholeListProperty.cpp
    Inputs/BodyInput.cpp Inputs/Surface.cpp Inputs/Upstream.cpp Inputs/VibrationInput.cpp)
vtk_module_include(IGAPML::Bridge PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Plugins>")
find_library(IGAPML_xcb_LIBRARY xcb REQUIRED)
vtk_module_link(IGAPML::Bridge PRIVATE IGAPML::Core "${IGAPML_xcb_LIBRARY}" ${CMAKE_DL_LIBS})
# Once it has mended VTK's parser, it must stay loaded.
vtk_module_link_options(IGAPML::Bridge PRIVATE LINKER:-z,nodelete)
