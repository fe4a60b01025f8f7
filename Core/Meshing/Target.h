#pragma once

#include "Meshing/BoxTree.h"
#include "Meshing/Creases.h"

namespace igapml::meshing {

/// A point of a surface, and its unit normal.
struct Foot {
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
  [[nodiscard]] virtual Foot nearest(const Vector3& point, const Vector3& facing,
                                     int sheet) const = 0;

  Skin skin;
  Features features;
};

/// The surface of a part.
class PartTarget : public Target {
public:
  PartTarget(Skin partSkin, Features skinFeatures);

  [[nodiscard]] Foot nearest(const Vector3& point, const Vector3& facing, int sheet) const override;

private:
  /// For each sheet, its triangles and their tree.
  std::vector<std::vector<int>> members_;
  std::vector<BoxTree> trees_;
};

} // namespace igapml::meshing
