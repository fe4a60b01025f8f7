#pragma once

#include "Fem/Form.h"
#include "Spline/Grid.h"

namespace igapml::fem {

/// A block along the line through one point of its first two directions. At the parameter s of
/// the last direction, which may be complex, the position is start + s across, and the first two
/// tangents are tangents + s twists.
struct Ray {
  ComplexVector3 start;
  ComplexVector3 across;
  std::array<ComplexVector3, 2> tangents;
  std::array<ComplexVector3, 2> twists;
  /// The weight function W, and its first two derivatives divided by it.
  double weight = 1;
  std::array<double, 2> weightDerivatives{};
  /// Whether one of the first two directions absorbs. Otherwise the vectors are real.
  bool stretched = false;
};

/// The rays through a grid of the first two directions, row by row. A block is linear along each
/// direction that absorbs, so blending real evaluations of its two ends gives its exact
/// continuation to complex parameters, with the mixed terms of a corner.
std::vector<Ray> stretchedRays(const domain::Block& block, const Stretch& stretch,
                               const std::vector<double>& first, const std::vector<double>& second);

/// The parameter of a block's direction, stretched if that direction absorbs.
inline Stretched stretched(domain::Role role, const Stretch& stretch, double xi) {
  return role == domain::Role::Layer ? stretch(xi) : Stretched{xi, 1};
}

} // namespace igapml::fem
