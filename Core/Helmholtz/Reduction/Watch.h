#pragma once

#include "Physics/Scattering.h"

// A sharp resonance radiates weakly, so the far field hardly shows it until it is nearly in tune.
// The field within the body shows it from much further, and so a few values of that are watched.

namespace igapml::helmholtz {

/// Dofs scattered over the open fluid's surfaces, and over each other region: one a column.
Eigen::MatrixXi watchedDofs(const physics::Scattering& scattering);

/// A field there, with its Fourier modes mixed.
Eigen::MatrixXcd watchedIn(const physics::Scattering& scattering, const Eigen::MatrixXcd& field);

/// Mixes in the values for one more source.
inline void addWatched(const Eigen::MatrixXcd& more, Eigen::MatrixXcd& watched) {
  watched = std::polar(1.0, 2.0) * watched + more;
}

/// An aspect whose wave meets the local x axis nearly, but not quite, squarely. So it excites every
/// Fourier mode and parity. Angles are in degrees.
double obliqueAspect(const domain::Domain& domain, double elevation);

} // namespace igapml::helmholtz
