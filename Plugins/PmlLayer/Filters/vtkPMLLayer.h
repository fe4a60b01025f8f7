#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// The fluid and the layer around a body. Port 1 takes the user's own artificial boundary.
class vtkPMLLayer : public vtkAcousticFilter {
public:
  static vtkPMLLayer* New();
  vtkTypeMacro(vtkPMLLayer, vtkAcousticFilter);

  vtkSetMacro(Frequency, double);
  vtkSetMacro(SoundSpeed, double);
  vtkSetMacro(Density, double);
  vtkSetMacro(Accuracy, int);
  vtkSetMacro(Symmetry, int);
  vtkSetMacro(Degree, int);
  vtkSetMacro(ElementsPerWavelength, double);
  vtkSetMacro(Gap, double);
  vtkSetMacro(Thickness, double);
  vtkSetMacro(GapElements, int);
  vtkSetMacro(LayerElements, int);
  vtkSetMacro(Refinement, int);
  vtkSetMacro(Basis, int);
  vtkSetMacro(OffsetFit, int);
  vtkSetMacro(Corners, int);
  vtkSetMacro(Floor, int);
  vtkSetMacro(FloorLevel, double);
  vtkSetMacro(FloorSoundSpeed, double);
  vtkSetMacro(FloorDensity, double);
  vtkSetMacro(FloorAttenuation, double);
  vtkSetMacro(SeaSurface, bool);
  vtkSetMacro(SeaSurfaceLevel, double);
  vtkSetMacro(Medium, int);

  void ClearArtificialBoundary() { RemoveAllInputConnections(1); }

protected:
  vtkPMLLayer() : vtkAcousticFilter(2, {"vtkUnstructuredGrid"}) {}
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  double Frequency = 0;
  double SoundSpeed = 0;
  double Density = 0;
  int Accuracy = 0;
  int Symmetry = 0;
  int Degree = 0;
  double ElementsPerWavelength = 0;
  double Gap = 0;
  double Thickness = 0;
  int GapElements = 0;
  int LayerElements = 0;
  int Refinement = 0;
  int Basis = 0;
  int OffsetFit = 0;
  int Corners = 0;
  int Floor = 0;
  double FloorLevel = 0;
  double FloorSoundSpeed = 0;
  double FloorDensity = 0;
  double FloorAttenuation = 0;
  bool SeaSurface = false;
  double SeaSurfaceLevel = 0;
  int Medium = 0;
};
