#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// One row of errors against the exact solution.
class vtkSolutionError : public vtkAcousticFilter {
public:
  static vtkSolutionError* New();
  vtkTypeMacro(vtkSolutionError, vtkAcousticFilter);

protected:
  vtkSolutionError() : vtkAcousticFilter(1, {"vtkTable"}) {}
  void Run(igapml::bridge::Job& job) override;
};
