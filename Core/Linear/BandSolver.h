#pragma once

#include "Linear/SymmetricMatrix.h"

#include <memory>
#include <span>

namespace igapml::linear {

/// An ordering that gives a long, thin mesh a narrow band. One layout serves every matrix with
/// the same pattern.
class BandLayout;

/// `groups` as for SparseSolver.
std::shared_ptr<const BandLayout> bandLayout(const SymmetricMatrix& pattern,
                                             std::span<const int> groups);

/// Bytes that one BandSolver on this layout holds.
double bandBytes(const BandLayout& layout);

/// A factorised matrix of a meridian problem. Unlike MUMPS it may be made and used on many
/// threads at once.
class BandSolver {
public:
  /// `values` are in the order of the layout's pattern. Throws SolverError if the matrix is
  /// singular to working precision.
  BandSolver(std::shared_ptr<const BandLayout> layout, std::vector<Complex> values);
  ~BandSolver();
  BandSolver(const BandSolver&) = delete;
  BandSolver& operator=(const BandSolver&) = delete;

  /// As SparseSolver::solve.
  double solve(Eigen::MatrixXcd& columns, double tolerance) const;

  /// b^T A^-1 b for each column b of `loads`, whose row i belongs to unknown `rows[i]`; b is zero
  /// elsewhere. It takes only a forward substitution, so it has no residual of its own: `solve`
  /// one load to check the factor.
  [[nodiscard]] Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads) const;

  /// Whether the factor is the slower one, with pivoting.
  [[nodiscard]] bool pivoted() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace igapml::linear
