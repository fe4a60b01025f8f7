#pragma once

class vtkClientServerInterpreter;

/// How the filters' outputs are drawn; Views.xml puts these classes together. They are not wrapped:
/// most keep their parents' VTK class names, by which ParaView finds their methods.
namespace igapml::views {

void registerChart(vtkClientServerInterpreter* interpreter);
void registerCutaway(vtkClientServerInterpreter* interpreter);
void registerForecastLine(vtkClientServerInterpreter* interpreter);
void registerPanels(vtkClientServerInterpreter* interpreter);
void registerPattern(vtkClientServerInterpreter* interpreter);
void registerScene(vtkClientServerInterpreter* interpreter);

} // namespace igapml::views
