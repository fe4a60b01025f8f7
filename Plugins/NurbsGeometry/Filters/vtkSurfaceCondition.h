#pragma once

#include "Bridge/vtkAcousticFilter.h"

// VTK's wrapper cannot read the short form of a nested namespace.
namespace igapml {
namespace geometry {
struct SurfaceCondition;
}
} // namespace igapml

/// A body with a condition on a part of its surface. Port 1 takes a mesh with velocities.
class vtkSurfaceCondition : public vtkAcousticFilter {
public:
  static vtkSurfaceCondition* New();
  vtkTypeMacro(vtkSurfaceCondition, vtkAcousticFilter);

  vtkSetMacro(Select, int);
  void AddFace(int face) { Append(Faces, face); }
  void ClearFaces() { Clear(Faces); }
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Radius, double);
  vtkSetVector3Macro(Origin, double);
  vtkSetVector3Macro(Normal, double);
  vtkSetMacro(Condition, int);
  vtkSetVector2Macro(Velocity, double);
  vtkSetVector2Macro(Impedance, double);
  void SetMaterialTable(const char* name) { SetText(MaterialTable, name); }
  /// ParaView passes a chosen array as it would to SetInputArrayToProcess.
  void SetRealArray(int /*index*/, int /*port*/, int /*connection*/, int /*place*/,
                    const char* name) {
    SetText(RealArray, name);
  }
  void SetImaginaryArray(int /*index*/, int /*port*/, int /*connection*/, int /*place*/,
                         const char* name) {
    SetText(ImaginaryArray, name);
  }

  void ClearVibration() { RemoveAllInputConnections(1); }

protected:
  vtkSurfaceCondition() : vtkAcousticFilter(2, {"vtkPolyData"}) {}
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  /// The properties that are numbers, whether they apply or not.
  igapml::geometry::SurfaceCondition Given() const;

  int Select = 0;
  std::vector<double> Faces;
  double Center[3] = {};
  double Radius = 0;
  double Origin[3] = {};
  double Normal[3] = {};
  int Condition = 0;
  double Velocity[2] = {};
  double Impedance[2] = {};
  std::string MaterialTable;
  std::string RealArray;
  std::string ImaginaryArray;
};
