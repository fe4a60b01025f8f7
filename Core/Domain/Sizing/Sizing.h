#pragma once

#include "Domain/Sizing/ChordSizes.h"

#include <optional>

namespace igapml::domain {

/// The bases of a mesh around a loft surface. Those along the body are the mapping's.
struct Sizing {
  int degree = 0;
  /// For each patch of the loft surface.
  std::vector<spline::Bases> surface;
  /// Around sharp edges and points.
  spline::Basis arc;
};

/// Chooses the bases for loft surfaces that each lie in the one before, sets the domain's radial
/// ones, its near scale and its figures, and warns of settings that are too coarse for the promise.
/// `usersGap` is the widest [m] to their own boundary, if they gave one. Throws SizeError, before
/// making any basis, if the model would not fit in memory.
Sizing chooseSizing(const std::vector<LoftSurface>& lofts, std::optional<double> usersGap,
                    int mirrors, Domain& domain);

} // namespace igapml::domain
