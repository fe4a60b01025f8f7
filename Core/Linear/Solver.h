#pragma once

#include "Base/Scratch.h"
#include "Linear/Anchors.h"
#include "Linear/Inverse.h"

#include <mutex>

namespace igapml::linear {

/// A factorised matrix: an Amesos2 solver, whose answers Belos refines. It starts with the fastest
/// back end, and turns to the safest where that falls short.
///
/// All ranks of the analysis's cluster make every call, destroy it together, and get the same
/// answers. Each keeps its own part of the matrix, of the factor and of Belos's vectors. They
/// decide only by sums over all of them, so rounding cannot send two ranks different ways.
class Solver final : public Inverse {
public:
  /// `values` follow the analysis's pattern. Throws SizeError, before factorising, if the factor
  /// would not fit in the free memory, and SolverError if the matrix is singular. A wide matrix may
  /// have `anchors`; its residuals are then those of the changed system.
  Solver(std::shared_ptr<const Analysis> analysis, std::vector<Complex> values,
         Anchors anchors = {});

  /// Factorises new values, keeping what the back end has learnt of the pattern.
  void refactorise(std::vector<Complex> values);

  /// Returns the largest true relative residual.
  /// That is |S (b - A x)| / |S b|, where the diagonal S gives S A S a diagonal of unit size.
  /// Throws SolverError if that cannot be brought under `tolerance`.
  double solve(Eigen::MatrixXcd& columns, double tolerance) const override;

  /// For a narrow matrix on one rank, whose factor is tested as it is made: the same with no
  /// refinement, in half the time.
  void substitute(Eigen::MatrixXcd& columns) const;

  /// Likewise for a narrow matrix, and not refined.
  [[nodiscard]] Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads) const override;

  [[nodiscard]] std::optional<RoughForms> roughForms(std::span<const int> rows,
                                                     const Eigen::MatrixXcd& loads) const override;

  [[nodiscard]] bool concurrent() const override { return analysis_->concurrent(); }
  [[nodiscard]] Backend backend() const override;
  /// Real floating-point operations of one factorisation; 0 for the band and KLU2.
  [[nodiscard]] double operations() const;
  /// Bytes that this rank's matrix and factor hold in memory, and on the disk.
  [[nodiscard]] double bytes() const;
  [[nodiscard]] double diskBytes() const;

private:
  struct Attempt {
    Backend backend = Backend::Band;
    /// Shared, since other threads may still be using one that is replaced.
    std::shared_ptr<Factor> factor;
  };

  /// Throws SolverError after a failed factorisation, so that no stale factor is used.
  [[nodiscard]] Attempt present() const;
  /// Returns whether the factor is usable. The caller holds the mutex.
  [[nodiscard]] bool factorise(Backend backend) const;
  void turnToSafest() const;
  /// Moves the values to the disk, if the factor is there and they have room beside it.
  void shelve();
  /// As `solve`, with the values in memory.
  double solveColumns(Eigen::MatrixXcd& columns, double tolerance) const;
  [[nodiscard]] double refinedSolve(const Factor& factor, const Eigen::MatrixXcd& loads,
                                    Eigen::MatrixXcd& solutions, double tolerance) const;

  std::shared_ptr<const Analysis> analysis_;
  Anchors anchors_;
  /// This rank's entries of S A S, and the whole diagonal of S.
  mutable std::vector<Complex> values_;
  Eigen::VectorXd scale_;
  /// Where a wide factor is on the disk, so are those entries, except during a solve.
  std::unique_ptr<ScratchFile> shelf_;
  mutable std::mutex mutex_;
  mutable Attempt attempt_;
  mutable bool ready_ = false;
};

} // namespace igapml::linear
