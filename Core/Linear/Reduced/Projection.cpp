#include "Linear/Reduced/Projection.h"

namespace igapml::linear {
namespace {

constexpr int testPoints = 33;
/// Loads are tested in so many mixtures.
constexpr Index testMixtures = 4;
constexpr Index productsAtOnce = 16;

Eigen::MatrixXcd mixturesOf(Index loads) {
  if (loads <= testMixtures) {
    return Eigen::MatrixXcd::Identity(loads, loads);
  }
  return Eigen::MatrixXcd::NullaryExpr(loads, testMixtures, [](Index load, Index mixture) {
    return std::polar(1.0, static_cast<double>((load + 1) * (load + 2) * (mixture + 1)));
  });
}

} // namespace

Projection::Projection(const Family& family)
    : family_(family), basis_(family.weights.size()), matrices_(family.matrices.size()) {}

void Projection::add(const Expansion& expansion) {
  const Index before = size();
  const Eigen::MatrixXcd coordinates = basis_.extend(expansion.vectors, negligibleDirection);
  early_ = padded(early_, size(), early_.cols() + expansion.early);
  early_.rightCols(expansion.early) = coordinates.leftCols(expansion.early);
  for (int j = 0; j < count(matrices_); ++j) {
    Eigen::MatrixXcd& matrix = matrices_[j];
    matrix = padded(matrix, size(), size());
    for (Index first = before; first < size(); first += productsAtOnce) {
      const Index some = std::min(productsAtOnce, size() - first);
      matrix.middleCols(first, some) = transposedTimes(
          basis_.vectors(), family_.weights.cwiseInverse().asDiagonal() *
                                family_.product(j, basis_.vectors().middleCols(first, some)));
    }
    matrix.bottomLeftCorner(size() - before, before) =
        matrix.topRightCorner(before, size() - before).transpose();
  }
}

Eigen::MatrixXcd Projection::onRows() const {
  return family_.weights(family_.rows).cwiseInverse().asDiagonal() *
         basis_.vectors()(family_.rows, Eigen::all);
}

Projection::Worst Projection::worst() const {
  Worst worst{(family_.low + family_.high) / 2};
  Orthonormal smaller(size());
  smaller.extend(early_, negligibleDirection);
  if (smaller.size() == 0) {
    return worst;
  }
  const MatrixView lift = smaller.vectors();
  std::vector<Eigen::MatrixXcd> lesser;
  lesser.reserve(matrices_.size());
  for (const Eigen::MatrixXcd& matrix : matrices_) {
    lesser.push_back(transposedTimes(lift, times(matrix, lift)));
  }
  const Eigen::MatrixXcd rows = onRows();
  std::vector<Eigen::MatrixXcd> projected;
  projected.reserve(family_.loads.size());
  for (const LoadCurves& loads : family_.loads) {
    projected.push_back(transposedTimes(rows, loads.basis));
  }
  const Eigen::ArrayXd points = Eigen::ArrayXd::LinSpaced(testPoints, family_.low, family_.high);
  Eigen::ArrayXXd errors(testPoints, count(projected));
  Eigen::ArrayXXd lengths(testPoints, count(projected));
  for (int n = 0; n < testPoints; ++n) {
    const Eigen::VectorXcd factors = family_.coefficients(points[n]);
    const DenseFactor whole(matrices_, factors);
    const DenseFactor part(lesser, factors);
    for (int set = 0; set < count(projected); ++set) {
      const Eigen::MatrixXcd loads =
          family_.loads[set].powersAt(family_.low, family_.high, points[n], 1, 1)[0];
      const Eigen::MatrixXcd b = times(projected[set], times(loads, mixturesOf(loads.cols())));
      const Eigen::MatrixXcd y = whole.solve(b);
      lengths(n, set) = y.norm();
      errors(n, set) = (y - times(lift, part.solve(transposedTimes(lift, b)))).norm();
    }
  }
  for (int set = 0; set < count(projected); ++set) {
    const LoadCurves& loads = family_.loads[set];
    Eigen::ArrayXd sorted = lengths.col(set);
    std::ranges::sort(sorted);
    const double least = loads.weakness * sorted[testPoints / 2] + 1e-300;
    for (int n = 0; n < testPoints; ++n) {
      const double excess = errors(n, set) / (loads.tolerance * std::max(lengths(n, set), least));
      if (!(excess <= worst.excess)) {
        worst = {points[n], std::isnan(excess) ? HUGE_VAL : excess};
      }
    }
  }
  return worst;
}

ReducedSystem Projection::reduced() const {
  return {family_.rows, onRows(), matrices_};
}

} // namespace igapml::linear
