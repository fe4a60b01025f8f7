#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// The pressure on the points of any data set. That comes in at port 0, so that the output has its
/// extents, and the solution at port 1. Each rank evaluates its own points. With no data set, the
/// first rank makes a plane.
class vtkNearField : public vtkAcousticFilter {
public:
  static vtkNearField* New();
  vtkTypeMacro(vtkNearField, vtkAcousticFilter);

  vtkSetMacro(Plane, int);
  vtkSetMacro(Width, double);
  vtkSetMacro(Offset, double);

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

protected:
  vtkNearField() : vtkAcousticFilter(2, {"vtkDataObject"}) {}
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  void DrawPlane(igapml::bridge::Job& job);

  int Plane = 0;
  double Width = 0;
  double Offset = 0;
};
