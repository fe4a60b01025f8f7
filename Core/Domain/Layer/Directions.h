#pragma once

#include "Domain/Loft/LoftSurface.h"
#include "Domain/Settings.h"
#include "Geometry/Repair/Conform.h"

namespace igapml::domain {

/// A surface with the direction in which the mesh leaves it; both have the same bases and weights.
struct Sheet {
  spline::Patch base;
  spline::Patch direction;

  [[nodiscard]] spline::Patch offset(double distance) const {
    spline::Patch patch = base;
    patch.net.topRows<3>() += distance * direction.net.topRows<3>();
    return patch;
  }
};

struct Steering {
  /// The layer must absorb the waves from this body.
  const Outline* body = nullptr;
  /// Directions are made valid for points this far [m] off the loft surface, so further out they
  /// have a margin.
  double lift = 0;
  /// The distance [m] over which a kink's turn is spread.
  double reach = 0;
  OffsetFit fit = OffsetFit::LeastSquares;
};

/// Fits unit directions on `mesh`, the loft surface's patches in finer bases: the loft surface's
/// normals, blended across kinks and tilted where the layer would otherwise amplify a wave.
std::vector<Sheet> fitDirections(const LoftSurface& surface, const std::vector<spline::Patch>& mesh,
                                 const Steering& steering);

/// One direction for each node, near the normals that the patches have at their Greville points.
/// Those of a meridian's nodes that are in `alongAxis` have no radial part.
Eigen::Matrix3Xd blendNormals(const std::vector<spline::Patch>& mesh, const geometry::Nodes& nodes,
                              const std::vector<Eigen::Matrix3Xd>& normals,
                              const std::vector<int>& alongAxis, const Steering& steering);

} // namespace igapml::domain
