#pragma once

#include "Helmholtz/Problem.h"
#include "Helmholtz/Solution.h"

namespace igapml::helmholtz {

/// The mesh that an answer is compared with.
enum class CheckKind {
  /// One that is cheap, and shows that the error is small.
  Coarser,
  Finer,
  /// One whose space holds the answer's, and is solved with its factors.
  TwoLevel
};

/// A measured error.
struct Estimate {
  /// Relative, in the L2 norm.
  double error = 0;
  /// How much of it arises in each cell, where that is known.
  Eigen::VectorXd byCell;
};

/// What is kept of one frequency.
struct Outcome {
  Response response;
  double residual = 0;
  double unknowns = 0;
  Backends backends;
  /// A few values of the field, one region a column, in which a resonance shows from afar.
  Eigen::MatrixXcd watched;

  /// What a check adds: the other mesh's response, and the errors of the source's pattern, of its
  /// backscatter, and of a sweep's. Or why it failed.
  CheckKind check = CheckKind::Coarser;
  Response other;
  Estimate ofSource;
  double echoError = 0;
  Estimate ofSweep;
  std::string failure;

  /// The worse of the pattern and the backscatter, and where that one arises.
  [[nodiscard]] double error(bool sweep) const {
    return std::max(ofSource.error, sweep ? ofSweep.error : echoError);
  }
  [[nodiscard]] const Eigen::VectorXd& origins(bool sweep) const {
    return (sweep && ofSweep.error > ofSource.error ? ofSweep : ofSource).byCell;
  }
};

} // namespace igapml::helmholtz
