#pragma once

#include "Spline/Quadrature.h"

namespace igapml::spline {

/// One patch's part of a glued space of functions w_i N_i / W.
struct FitPatch {
  Bases bases;
  /// The quadrature points, and at each the measure divided by W^2.
  Parameters parameters;
  Eigen::VectorXd measure;
  /// For each function: its w, and its number in the glued space.
  Eigen::VectorXd weights;
  std::vector<int> nodes;
};

struct Fit {
  /// components x nodes.
  Eigen::MatrixXd coefficients;
  /// The squared L2 distance that is left.
  double remainder = 0;
};

/// The L2 projection of a target, by conjugate gradients with no matrix. `moments` (components x
/// nodes) holds the target's integrals against the functions, and `squaredNorm` that of its square.
/// The steps end when they lower the remainder by less than `gain` times itself.
Fit leastSquares(const std::vector<FitPatch>& patches, Eigen::MatrixXd moments, double squaredNorm,
                 double gain);

struct FittedCurve {
  /// Along direction 1.
  Patch curve;
  /// Its greatest distance from a point, at that point's parameter.
  double error = HUGE_VAL;
};

/// The curve that is nearest to points at the parameters `along`. The first and the last point
/// count `endWeight` times.
FittedCurve fitCurve(const Basis& basis, const std::vector<double>& along,
                     const Eigen::Matrix3Xd& points, double endWeight = 1);

} // namespace igapml::spline
