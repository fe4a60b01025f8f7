#pragma once

#include "Geometry/BoxTree.h"

namespace igapml::meshing {

/// A place where edges should be no longer than `length`.
struct Spot {
  Vector3 point = Vector3::Zero();
  double length = 0;
};

/// The length that edges should have: the usual one, or less near some points or segments.
class Spacing {
public:
  struct Source {
    Vector3 from;
    Vector3 to;
    double length = 0;
  };

  Spacing() = default;
  /// The length rises by `slope` for each unit of distance from them.
  Spacing(std::vector<Source> sources, double slope);
  Spacing(const std::vector<Spot>& spots, double slope);

  [[nodiscard]] double at(const Vector3& point, double usual) const;

private:
  std::vector<Source> sources_;
  double slope_ = 0;
  geometry::BoxTree tree_;
};

} // namespace igapml::meshing
