add_library(igapml_views SHARED Colours.cpp Cutaway.cpp ExtendWindow.cpp Figure.cpp ForecastLine.cpp
  Panels.cpp PlaneActor.cpp Scene.cpp Stages.cpp UnaskedPoints.cpp Chart/Backdrop.cpp
  Chart/Chart.cpp Chart/ChartFrame.cpp Chart/ChartProxy.cpp Chart/UncertaintyBand.cpp)
igapml_compile_by_folder(igapml_views)
target_include_directories(igapml_views PUBLIC "${PROJECT_SOURCE_DIR}/Plugins")
target_link_libraries(igapml_views PRIVATE IGAPML::Bridge IGAPML::Core ${CMAKE_DL_LIBS})
# By their files. As targets they would ask for the headers of every library behind the renderer.
foreach(module IN ITEMS ParaView::RemotingViews ParaView::RemotingClientServerStream
    VTK::ChartsCore VTK::FiltersSources VTK::RenderingContext2D VTK::RenderingCore VTK::ViewsCore)
  target_link_libraries(igapml_views PRIVATE "$<TARGET_FILE:${module}>")
endforeach()
target_link_options(igapml_views PRIVATE LINKER:--no-undefined)
install(TARGETS igapml_views LIBRARY DESTINATION "${library_folder}")
