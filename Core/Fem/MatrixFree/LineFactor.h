#pragma once

#include "Fem/MatrixFree/Fields.h"
#include "Fem/Space.h"

namespace igapml::fem {

/// The entries of a matrix within each radial line, as L L^T: a block Jacobi preconditioner.
/// Elements are far thinner across the gap and the layer than along them, so the diagonal alone
/// would not do.
class LineFactor {
public:
  /// With all entries zero.
  explicit LineFactor(const Space& space);

  /// Adds to the entries (row, column) and (column, row), unless those lie in different lines.
  /// Threads may add to different rows at once.
  void add(int row, int column, Complex value) {
    const int low = std::min(places_[row], places_[column]);
    const int high = std::max(places_[row], places_[column]);
    if (lines_[row] == lines_[column] && high - low < start_[high + 1] - start_[high]) {
      values_[start_[high + 1] - 1 - (high - low)] += value;
    }
  }

  [[nodiscard]] std::span<Complex> sums() { return values_; }

  /// Factorises the sums. The dofs that are held get no share of any solution.
  void factorise(const Constraints& held);

  /// Replace each field by L^-1, or by L^-T, times it.
  void forward(Eigen::Ref<Fields> fields) const;
  void backward(Eigen::Ref<Fields> fields) const;
  /// The same by L.
  void undoForward(Eigen::Ref<Fields> fields) const;

private:
  /// The first place that a row has an entry in.
  [[nodiscard]] int firstOf(int row) const {
    return row + 1 - static_cast<int>(start_[row + 1] - start_[row]);
  }
  [[nodiscard]] std::int64_t entry(int row, int column) const {
    return start_[row + 1] - 1 - (row - column);
  }
  /// Calls `visit(first, end)` for stretches of places that hold whole lines, on all threads.
  void forLines(const std::function<void(int, int)>& visit) const;

  const std::vector<int>& lines_;
  /// The dofs line by line, each dof's place in that order, and where some of the lines start.
  std::vector<int> order_;
  std::vector<int> places_;
  std::vector<int> stretches_;
  /// By place, the row of the lower triangle from its first entry to its diagonal. The factor has
  /// its diagonal inverted.
  std::vector<std::int64_t> start_;
  std::vector<Complex> values_;
};

} // namespace igapml::fem
