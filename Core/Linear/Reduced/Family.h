#pragma once

#include "Linear/Analysis.h"
#include "Linear/Reduced/Products.h"

// The linear systems A(f) x = b(f) over an interval of f, with A(f) = sum of c_j(f) A_j.

namespace igapml::linear {

/// Several loads, each a smooth function of f.
struct LoadCurves {
  /// Orthonormal, on a family's `rows`.
  Eigen::MatrixXcd basis;
  /// Their coordinates, one load a column, at each Chebyshev point of the interval.
  std::vector<Eigen::MatrixXcd> coordinates;
  /// The relative error that their solutions may have.
  double tolerance = 0;
  /// A solution that is less than this many times the usual one counts as so large. Loads that are
  /// weak beside those of other families need less care.
  double weakness = 1;
  /// Above 0, it is the products of all loads with all solutions that are wanted, and this is the
  /// length that their errors may have. Those are of second order, so the solutions may err more.
  double productTolerance = 0;

  /// The coordinates' coefficients of the powers of s, for f = centre + s reach.
  [[nodiscard]] std::vector<Eigen::MatrixXcd> powersAt(double low, double high, double centre,
                                                       double reach, int powers) const;
};

struct Family {
  double low = 0;
  double high = 0;
  std::shared_ptr<const Pattern> pattern;
  /// The A_j, and the c_j at any f.
  std::vector<std::vector<Complex>> matrices;
  std::function<Eigen::VectorXcd(double)> coefficients;
  /// The unknowns where loads act or the solution is wanted.
  std::vector<int> rows;
  std::vector<LoadCurves> loads;
  /// Errors are measured in the unknowns times these, which gives them all the same unit.
  Eigen::VectorXd weights;

  [[nodiscard]] std::vector<Complex> matrixAt(double f) const;
  /// A_j times vectors that are given with their weights.
  [[nodiscard]] Eigen::MatrixXcd product(int j, const MatrixView& weighted) const;
};

} // namespace igapml::linear
