#pragma once

class vtkClientServerInterpreter;

/// How the filters' outputs are drawn; Views.xml puts these classes together. They are not wrapped:
/// most keep their parents' VTK class names, by which ParaView finds their methods.
namespace igapml::views {

void registerChart(vtkClientServerInterpreter* interpreter);
void registerChartProxy(vtkClientServerInterpreter* interpreter);
void registerCutaway(vtkClientServerInterpreter* interpreter);
void registerFigure(vtkClientServerInterpreter* interpreter);
void registerForecastLine(vtkClientServerInterpreter* interpreter);
void registerPanels(vtkClientServerInterpreter* interpreter);
void registerScene(vtkClientServerInterpreter* interpreter);
void registerStages(vtkClientServerInterpreter* interpreter);
void registerUnaskedPoints(vtkClientServerInterpreter* interpreter);

/// In ParaView's window, loads the library of Plugins/Window. Scripts and servers never load Qt.
void extendWindow();

} // namespace igapml::views
