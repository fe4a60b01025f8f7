#pragma once

#include "Geometry/BoxTree.h"
#include "Meshing/Divisions.h"
#include "Meshing/Surface/Creases.h"

namespace igapml::meshing {

/// A point of a surface, and its unit normal.
struct ClosestPoint {
  Vector3 point;
  Vector3 normal;
};

/// A surface that a mesh is to follow.
class Target {
public:
  Target() = default;
  Target(const Target&) = delete;
  Target& operator=(const Target&) = delete;
  virtual ~Target() = default;

  /// The nearest point of the sheet among those that face the same way, more or less; so the far
  /// side of a thin fin is never taken.
  [[nodiscard]] virtual ClosestPoint nearest(const Vector3& point, const Vector3& facing,
                                             int sheet) const = 0;

  Tessellation tessellation;
  Features features;
  /// Those at which it ends.
  std::vector<Mirror> mirrors;
};

/// The surface of a part.
class PartTarget : public Target {
public:
  PartTarget(Tessellation partTessellation, Features partFeatures);

  [[nodiscard]] ClosestPoint nearest(const Vector3& point, const Vector3& facing,
                                     int sheet) const override;
  /// At a point of flat triangles: the sum of their normals, each times the angle that it has
  /// there. A step whose nearest point this is leads outside exactly if it goes along that sum.
  [[nodiscard]] Vector3 pseudonormal(const Vector3& point, int sheet) const;

private:
  /// For each sheet, its triangles and their tree.
  std::vector<std::vector<int>> members_;
  std::vector<geometry::BoxTree> trees_;
};

} // namespace igapml::meshing
