#pragma once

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
  /// For each set of loads, the mixtures of them to expand: orthonormal columns, perhaps none. If
  /// the list is empty, it expands every load.
  std::vector<Eigen::MatrixXcd> mixtures{};
  /// It allows so many times less error than the loads do.
  double care = 1;
};

/// What one point gives for one set of loads.
struct Expansion {
  /// Orthogonal, with the family's weights. Their lengths are how much they matter, over the error
  /// that is allowed.
  Eigen::MatrixXcd vectors;
  /// The first so many span a shorter series, whose error bounds that of the whole.
  int early = 0;
};

/// For the set of loads of that number, up to `order` powers. `solve` replaces loads by their
/// solutions at the centre.
Expansion expand(const Family& family, int set, const ExpansionPoint& point, int order,
                 const std::function<void(Eigen::MatrixXcd&)>& solve);

/// A direction that matters less than this share of the allowed error is dropped.
inline constexpr double negligibleDirection = 0.03;

} // namespace igapml::linear
