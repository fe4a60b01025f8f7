#pragma once

#include "Meshing/Interfaces/Fusing.h"
#include "Meshing/Mesher.h"

namespace igapml::meshing {

/// The parts in sets that touch, each in rising order. The inner surfaces that the mesher grows are
/// left out.
std::vector<std::vector<int>> clustersOf(const std::vector<geometry::NestedSurface>& parts,
                                         const Divisions& divisions);

/// Turns the surfaces of parts into the interfaces that sound reaches. All that it is given must
/// outlive it.
struct Divider {
  const std::vector<geometry::NestedSurface>& parts;
  const Sizes& sizes;
  const Divisions& divisions;
  const Eigen::Affine3d& toWorld;
  const Monitor& monitor;

  /// For one cluster, from the tessellation of each of its parts. The tags of the result are places
  /// in `interfaces`, to which it adds.
  [[nodiscard]] Tessellation divide(const std::vector<int>& cluster, std::vector<Tessellation> own,
                                    std::vector<Sides>& interfaces) const;
};

} // namespace igapml::meshing
