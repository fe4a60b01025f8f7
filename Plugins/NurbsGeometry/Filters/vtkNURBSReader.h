#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// A body from a file.
class vtkNURBSReader : public vtkAcousticFilter {
public:
  static vtkNURBSReader* New();
  vtkTypeMacro(vtkNURBSReader, vtkAcousticFilter);

  void SetFileName(const char* name);
  vtkSetMacro(Unit, int);
  vtkSetVector3Macro(Rotation, double);
  vtkSetVector3Macro(Center, double);

protected:
  vtkNURBSReader() : vtkAcousticFilter(0, {"vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;

private:
  std::string FileName;
  int Unit = 0;
  double Rotation[3] = {};
  double Center[3] = {};
};
