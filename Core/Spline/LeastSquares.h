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

} // namespace igapml::spline
