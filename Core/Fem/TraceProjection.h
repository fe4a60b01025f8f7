#pragma once

#include "Fem/TraceSpace.h"
#include "Linear/Solver.h"

namespace igapml::fem {

/// The L2 projection on a trace space. Each rank has its own. Many threads may use it at once if
/// they may so use the method's solvers.
class TraceProjection {
public:
  /// On the functions that are zero at the dofs which are `held`.
  TraceProjection(const Space& space, const TraceSpace& trace, linear::Method method,
                  const Constraints& held = {});

  /// The coefficients (dofs x columns) of the functions that have these integrals against the
  /// dofs', all in one Fourier mode.
  [[nodiscard]] Eigen::MatrixXcd project(Eigen::MatrixXcd moments, int mode) const;

private:
  double tolerance_;
  std::vector<int> rows_;
  /// In mode 0, and, where they differ, in the others.
  std::unique_ptr<linear::Solver> whole_;
  std::unique_ptr<linear::Solver> offAxis_;
  Constraints held_;
  Constraints axis_;
};

} // namespace igapml::fem
