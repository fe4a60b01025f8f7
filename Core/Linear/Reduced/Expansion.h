#pragma once

#include "Linear/Inverse.h"
#include "Linear/Reduced/Family.h"

// With f = centre + s reach, the solution's coefficients of the powers of s follow from one factor:
//
//     x_n = A_0^-1 (b_n - A_1 x_(n-1) - A_2 x_(n-2) - ...).
//
// Near a resonance they soon all point the same way. So Arnoldi's method runs on the states (the
// last few x, and the b still to come), which gives their span without that loss. The states are
// held as coordinates in one orthonormal basis, and each carries its size as a term of the series,
// so that those which cannot matter within the reach are dropped.

namespace igapml::linear {

struct ExpansionPoint {
  double centre = 0;
  double reach = 0;
};

/// What one point gives for one set of loads.
struct Expansion {
  /// Orthogonal, with the family's weights. Their lengths are how much they matter, over the error
  /// that is allowed.
  Eigen::MatrixXcd vectors;
  /// The first so many span a shorter series, whose error bounds that of the whole.
  int early = 0;
};

/// Up to `order` powers. The factor is that of A(centre), and solves to `residual`.
Expansion expand(const Family& family, const LoadCurves& loads, const ExpansionPoint& point,
                 const Inverse& factor, int order, double residual);

/// A direction that matters less than this share of the allowed error is dropped.
inline constexpr double negligibleDirection = 0.03;

} // namespace igapml::linear
