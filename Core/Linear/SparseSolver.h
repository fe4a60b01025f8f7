#pragma once

#include "Linear/SymmetricMatrix.h"

#include <memory>
#include <span>

namespace igapml::linear {

/// A factorised matrix of a 3D problem: Amesos2 over MUMPS, refined by Belos. The factor is in
/// single precision, and in double where that does not converge. Use it from one thread.
class SparseSolver {
public:
  /// `groups` gives each unknown a label >= 0; the ordering keeps those of one label together.
  /// It may be empty. With `acrossRanks`, all ranks make every call with the same arguments,
  /// share the factor, and get the same answers; they destroy it together too.
  /// Throws SizeError, before factorising, if the factor would not fit in the free memory.
  SparseSolver(SymmetricMatrix matrix, std::span<const int> groups, bool acrossRanks = false);
  ~SparseSolver();
  SparseSolver(const SparseSolver&) = delete;
  SparseSolver& operator=(const SparseSolver&) = delete;

  /// Factorises new values on the same pattern, keeping the ordering and the analysis.
  void refactorise(SymmetricMatrix matrix);

  /// Replaces each column b by the solution x, and returns the largest true relative residual.
  /// That is |S (b - A x)| / |S b|, where the diagonal S gives S A S a diagonal of unit size.
  /// Throws SolverError if that cannot be brought under `tolerance`.
  double solve(Eigen::MatrixXcd& columns, double tolerance);

  /// Real floating-point operations of one factorisation.
  [[nodiscard]] double operations() const;
  /// Bytes that the matrix and its factor hold.
  [[nodiscard]] double bytes() const;
  /// Whether the factor is the slower one, in double precision with pivoting.
  [[nodiscard]] bool pivoted() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace igapml::linear
