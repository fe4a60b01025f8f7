#pragma once

#include "Linear/Cluster.h"

#include <functional>

// Belos's iterations. Each takes all its columns stacked into one vector, and starts from zero.

namespace igapml::linear {

/// Writes a linear map's value at each column of its first argument into its second.
template <class Scalar>
using ColumnMap = std::function<void(const Eigen::Map<const Eigen::MatrixX<Scalar>>&,
                                     Eigen::Map<Eigen::MatrixX<Scalar>>)>;

/// One cycle of flexible GMRES, of at most `steps` steps, toward residuals whose squared lengths
/// sum to `target`^2. The result may fall short: check its true residual.
/// It holds up to 2 `steps` + 5 arrays of the size of `loads`. Each rank has its own rows of them.
Eigen::MatrixXcd flexibleGmres(const ColumnMap<Complex>& matrix,
                               const ColumnMap<Complex>& preconditioner,
                               const Eigen::MatrixXcd& loads, double target, int steps,
                               const Cluster& cluster = {});

/// Up to so many of GMRES's steps, with no preconditioner, until one adds less than the share
/// `gain` to the solution's energy. The solution is the one whose residual is orthogonal to them,
/// which for a nearly definite matrix is the best in energy, and the loads become that residual. It
/// holds `steps` + 3 more arrays of their size. Each rank has its own rows of them.
Eigen::MatrixXcd galerkinSteps(const ColumnMap<Complex>& matrix, Eigen::MatrixXcd& loads,
                               double gain, int steps, const Cluster& cluster = {});

struct Projection {
  Eigen::MatrixXd coefficients;
  /// The squared distance that is left.
  double remainder = 0;
};

/// Projects a target on some functions, by conjugate gradients on their Gram matrix `mass`.
/// `moments` are the target's products with them, and `squaredNorm` that with itself. The steps end
/// when they lower the remainder by less than `gain` times itself.
Projection conjugateGradients(const ColumnMap<double>& mass,
                              const ColumnMap<double>& preconditioner,
                              const Eigen::MatrixXd& moments, double squaredNorm, double gain);

} // namespace igapml::linear
