#pragma once

#include "Domain/Domain.h"

// Fourier modes exp(i m phi), from m = -M to M. One mode is a field that has none.

namespace igapml::fem {

/// M, for a field with so many modes.
inline int highestOf(Index modes) {
  return static_cast<int>(modes / 2);
}

/// The highest mode that a plane wave with this local wave vector excites on a domain.
int highestModeOf(const domain::Domain& domain, const Vector3& vector);

/// A field with a column for each mode, cut off or filled with zeros to have so many.
Eigen::MatrixXcd withModes(const Eigen::MatrixXcd& field, Index modes);

/// exp(i m phi) for `azimuths` even steps of phi, by rows, and the modes, by columns.
Eigen::MatrixXcd azimuthFactors(int azimuths, Index modes);

/// The rotation about the local x axis by `step` of those steps.
Eigen::Matrix3d azimuthTurn(int step, int azimuths);

Complex sumOfModes(const Eigen::RowVectorXcd& modes, double azimuth);

} // namespace igapml::fem
