#pragma once

#include "Fem/SurfaceQuadrature.h"

#include <map>

namespace igapml::physics {

/// Where a point is among the interfaces.
struct Whereabouts {
  /// The region that it is in, where a seabed counts as the open fluid. There is none inside an
  /// impenetrable body, or inside any if only the outermost interfaces are known.
  std::optional<int> region;
  /// From the nearest [m].
  double distance = HUGE_VAL;
  /// That one's local unit normal there, and whether the point is inside it.
  Vector3 outward = Vector3::Zero();
  bool inside = false;
  /// The larger of an element's widths there [m].
  double elementSize = 0;
};

class InterfaceFinder {
public:
  /// The domain must outlive it.
  InterfaceFinder(const domain::Domain& domain, bool outermostOnly);

  /// For a point of the world.
  [[nodiscard]] Whereabouts find(const Vector3& world) const;

private:
  const domain::Domain& domain_;
  bool outermostOnly_;
  /// The usual rule on each, by tag.
  std::map<int, fem::SurfaceQuadrature> rules_;
};

} // namespace igapml::physics
