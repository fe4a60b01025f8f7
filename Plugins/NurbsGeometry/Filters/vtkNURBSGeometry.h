#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// A built-in body.
class vtkNURBSGeometry : public vtkAcousticFilter {
public:
  static vtkNURBSGeometry* New();
  vtkTypeMacro(vtkNURBSGeometry, vtkAcousticFilter);

  vtkSetMacro(Shape, int);
  vtkSetMacro(Radius, double);
  vtkSetMacro(TipRadius, double);
  vtkSetMacro(TubeRadius, double);
  vtkSetMacro(Length, double);
  vtkSetVector3Macro(SemiAxes, double);
  vtkSetVector3Macro(Size, double);
  void AddToProfile(double value) { Append(Profile, value); }
  void ClearProfile() { Clear(Profile); }
  vtkSetMacro(CornerAngle, double);
  vtkSetVector3Macro(Rotation, double);
  vtkSetVector3Macro(Center, double);

protected:
  vtkNURBSGeometry() : vtkAcousticFilter(0, {"vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;

private:
  int Shape = 0;
  double Radius = 0;
  double TipRadius = 0;
  double TubeRadius = 0;
  double Length = 0;
  double SemiAxes[3] = {};
  double Size[3] = {};
  std::vector<double> Profile;
  double CornerAngle = 0;
  double Rotation[3] = {};
  double Center[3] = {};
};
