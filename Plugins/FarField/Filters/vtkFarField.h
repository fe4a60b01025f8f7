#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// The far field as a table (port 0) and as a picture around the body (port 1).
class vtkFarField : public vtkAcousticFilter {
public:
  static vtkFarField* New();
  vtkTypeMacro(vtkFarField, vtkAcousticFilter);

  vtkSetMacro(Mode, int);
  vtkSetVector2Macro(AspectRange, double);
  vtkSetMacro(AspectStep, double);
  vtkSetMacro(Elevation, double);
  vtkSetVector2Macro(ElevationRange, double);
  vtkSetMacro(ElevationStep, double);
  vtkSetMacro(Plot, int);
  vtkSetMacro(ShownAspect, double);
  vtkSetMacro(Field, int);
  vtkSetMacro(Range, double);
  vtkSetMacro(ReferencePressure, double);

  /// For the panel: display::Advice on the last update, with its remedy as a number.
  const char* GetAdvice() { return *GetLastError() == 0 ? Advice.c_str() : ""; }
  vtkGetMacro(Remedy, int);

protected:
  vtkFarField() : vtkAcousticFilter(1, {"vtkTable", "vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;

private:
  int Mode = 0;
  double AspectRange[2] = {};
  double AspectStep = 0;
  double Elevation = 0;
  double ElevationRange[2] = {};
  double ElevationStep = 0;
  int Plot = 0;
  double ShownAspect = 0;
  int Field = 0;
  double Range = 0;
  double ReferencePressure = 0;
  std::string Advice;
  int Remedy = 0;
};
