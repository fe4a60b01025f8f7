#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// A body with a material.
class vtkAcousticMaterial : public vtkAcousticFilter {
public:
  static vtkAcousticMaterial* New();
  vtkTypeMacro(vtkAcousticMaterial, vtkAcousticFilter);

  vtkSetMacro(Material, int);
  vtkSetVector2Macro(Impedance, double);
  vtkSetMacro(SoundSpeed, double);
  vtkSetMacro(Density, double);
  vtkSetMacro(Attenuation, double);

protected:
  vtkAcousticMaterial() : vtkAcousticFilter(1, {"vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  int Material = 0;
  double Impedance[2] = {};
  double SoundSpeed = 0;
  double Density = 0;
  double Attenuation = 0;
};
