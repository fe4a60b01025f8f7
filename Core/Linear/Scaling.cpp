#include "Linear/Scaling.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Linear/Hardware.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace igapml::linear {
namespace {

/// Entries above which a loop is worth a team of threads.
constexpr Index manyEntries = 500'000;

/// The size of each diagonal entry, raised where |A_ij|^2 > |A_ii A_jj|. That never holds in a
/// definite matrix, however it is scaled.
Eigen::VectorXd diagonalSizes(const Pattern& pattern, std::span<const Complex> values,
                              const Distribution& distribution) {
  const auto overRanks = [&](Eigen::VectorXd& held) {
    if (!distribution.alone()) {
      held =
          distribution.copiesOf(distribution.combined(held, Distribution::Combine::Largest)).real();
    }
  };
  Eigen::VectorXd diagonal = Eigen::VectorXd::Zero(pattern.size());
  for (int row = 0; row < pattern.size(); ++row) {
    const auto end = pattern.columns.begin() + pattern.rowStart[row + 1];
    const auto found = std::find(pattern.columns.begin() + pattern.rowStart[row], end, row);
    if (found != end) {
      diagonal[row] = std::abs(values[found - pattern.columns.begin()]);
    }
  }
  overRanks(diagonal);
  Eigen::VectorXd sizes = diagonal;
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      const int column = pattern.columns[entry];
      const Complex value = values[entry];
      const double square = value.real() * value.real() + value.imag() * value.imag();
      if (square < diagonal[row] * diagonal[column]) {
        continue;
      }
      if (!std::isfinite(square)) {
        throw SolverError(text("The matrix holds ", value, " in row ", row, ", column ", column,
                               ". Look for a collapsed element, or a size, frequency or ",
                               "material far outside the usual range."));
      }
      if (square > 0 && column != row) {
        const double size = std::sqrt(square);
        sizes[row] = std::max(sizes[row], square / std::max(diagonal[column], size));
        sizes[column] = std::max(sizes[column], square / std::max(diagonal[row], size));
      }
    }
  }
  overRanks(sizes);
  return sizes;
}

} // namespace

Eigen::VectorXd equilibrate(const Pattern& pattern, std::span<Complex> values,
                            const Distribution& distribution) {
  if (values.size() != pattern.columns.size()) {
    throw SolverError(text("The matrix has ", values.size(), " values; its pattern needs ",
                           pattern.columns.size(), "."));
  }
  Eigen::VectorXd scale = diagonalSizes(pattern, values, distribution).cwiseSqrt().cwiseInverse();
  if (!scale.allFinite()) {
    throwSingular();
  }
#pragma omp parallel for if (std::ssize(values) > manyEntries)
  for (int row = 0; row < pattern.size(); ++row) {
    const double own = scale[row];
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      values[entry] *= own * scale[pattern.columns[entry]];
    }
  }
  if (distribution.alone()) {
    return scale;
  }
  return distribution.wholeOf(distribution.combined(scale, Distribution::Combine::Largest)).real();
}

ScaledLoads::ScaledLoads(const Eigen::VectorXd& scale, const Eigen::MatrixXcd& loads)
    : columns_(hugeMatrix<Eigen::MatrixXcd>(loads.rows(), loads.cols())), lengths_(loads.cols()) {
  if (loads.rows() != scale.size()) {
    throw SolverError(
        text("A right-hand side has ", loads.rows(), " rows; the matrix has ", scale.size(), "."));
  }
#pragma omp parallel for if (loads.size() > manyEntries)
  for (Index j = 0; j < loads.cols(); ++j) {
    columns_.col(j) = loads.col(j).cwiseProduct(scale);
    Eigen::Map<Eigen::VectorXd> parts(reinterpret_cast<double*>(columns_.col(j).data()),
                                      2 * loads.rows());
    // Loads of high Fourier modes are so small that their squares underflow.
    const double largest = parts.cwiseAbs().maxCoeff<Eigen::PropagateNaN>();
    lengths_[j] = largest;
    if (largest > 0) {
      parts /= largest;
      const double length = parts.norm();
      parts *= 1 / length;
      lengths_[j] *= length;
    }
  }
  if (!lengths_.allFinite()) {
    throw SolverError("A right-hand side is not finite. Look for a source on the body's surface, "
                      "or an amplitude far outside the usual range.");
  }
}

void ScaledLoads::restore(const Eigen::VectorXd& scale, Eigen::MatrixXcd& solutions) const {
#pragma omp parallel for if (solutions.size() > manyEntries)
  for (Index j = 0; j < solutions.cols(); ++j) {
    solutions.col(j) = solutions.col(j).cwiseProduct(scale) * lengths_[j];
  }
}

Eigen::VectorXd lengthsOf(const Eigen::MatrixXcd& columns, const Cluster& cluster) {
  Eigen::VectorXcd squares = columns.colwise().squaredNorm().transpose();
  cluster.sum(std::span(squares.data(), squares.size()));
  return squares.real().unaryExpr([](double square) {
    return std::isnan(square) ? std::numeric_limits<double>::infinity() : std::sqrt(square);
  });
}

void throwUnconverged(double residual, double tolerance, const Eigen::MatrixXcd& solutions) {
  if (!(residual < 1e-2)) {
    throwSingular();
  }
  // With entries and loads of unit size, rounding A x alone leaves a residual of some eps |x|.
  const double floor =
      100 * std::numeric_limits<double>::epsilon() * lengthsOf(solutions).maxCoeff();
  throw SolverError(text(
      "The linear solve reached a relative residual of ", roughly(residual), " but needs ",
      roughly(tolerance), ". ",
      residual <= floor ? "That is the rounding floor of double precision for this matrix"
                        : "Refinement stalled even in double precision with pivoting",
      ", as happens at a very low frequency, at a sharp resonance or with very thin elements. ",
      "Change the frequency, or use fewer or more even elements."));
}

void throwSingular() {
  throw SolverError("The matrix is singular to working precision. Look for a collapsed element, "
                    "or a closed, lossless cavity at resonance; changing the frequency may help.");
}

} // namespace igapml::linear
