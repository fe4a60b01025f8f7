#pragma once

#include "Bridge/vtkAcousticFilter.h"

// VTK's wrapper cannot read the short form of a nested namespace.
namespace igapml {
namespace geometry {
struct Material;
}
} // namespace igapml

/// A body with a material.
class vtkAcousticMaterial : public vtkAcousticFilter {
public:
  static vtkAcousticMaterial* New();
  vtkTypeMacro(vtkAcousticMaterial, vtkAcousticFilter);

  vtkSetMacro(Preset, int);
  vtkSetMacro(Material, int);
  vtkSetVector2Macro(Impedance, double);
  vtkSetMacro(SoundSpeed, double);
  vtkSetMacro(Density, double);
  vtkSetMacro(Attenuation, double);
  vtkSetMacro(ElasticConstants, int);
  vtkSetMacro(ShearSpeed, double);
  vtkSetMacro(ShearAttenuation, double);
  vtkSetMacro(YoungsModulus, double);
  vtkSetMacro(PoissonRatio, double);
  vtkSetMacro(LossFactor, double);
  vtkSetVector2Macro(Viscosity, double);
  vtkSetMacro(Thickness, double);
  vtkSetMacro(Filling, int);
  vtkSetMacro(FillingSoundSpeed, double);
  vtkSetMacro(FillingDensity, double);
  void SetMaterialTable(const char* name) { SetText(MaterialTable, name); }

protected:
  vtkAcousticMaterial() : vtkAcousticFilter(1, {"vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  /// All the properties, whether they apply or not.
  igapml::geometry::Material Given() const;

  int Preset = 0;
  int Material = 0;
  double Impedance[2] = {};
  double SoundSpeed = 0;
  double Density = 0;
  double Attenuation = 0;
  int ElasticConstants = 0;
  double ShearSpeed = 0;
  double ShearAttenuation = 0;
  double YoungsModulus = 0;
  double PoissonRatio = 0;
  double LossFactor = 0;
  double Viscosity[2] = {};
  double Thickness = 0;
  int Filling = 0;
  double FillingSoundSpeed = 0;
  double FillingDensity = 0;
  std::string MaterialTable;
};
