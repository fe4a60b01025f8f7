#pragma once

#include "Linear/Trilinos/Krylov.h"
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

/// The L2 projection of a target, as linear::conjugateGradients finds it with no matrix. `moments`
/// and the coefficients are components x nodes.
linear::Projection leastSquares(const std::vector<FitPatch>& patches,
                                const Eigen::MatrixXd& moments, double squaredNorm, double gain);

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
