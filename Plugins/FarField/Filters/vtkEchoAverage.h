#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// The mean intensity of a far field's table, as a table.
class vtkEchoAverage : public vtkAcousticFilter {
public:
  static vtkEchoAverage* New();
  vtkTypeMacro(vtkEchoAverage, vtkAcousticFilter);

  vtkSetMacro(Over, int);
  vtkSetMacro(Mean, double);
  vtkSetMacro(Deviation, double);

protected:
  vtkEchoAverage() : vtkAcousticFilter(1, {"vtkTable"}) {}
  void Run(igapml::bridge::Job& job) override;

private:
  int Over = 0;
  double Mean = 0;
  double Deviation = 0;
};
