#include "Linear/Reduced/ReducedBasis.h"
#include "Base/Error.h"

namespace igapml::linear {
namespace {

constexpr int testPoints = 33;
constexpr Index productsAtOnce = 16;
/// A mixture of loads is expanded again if its error is above this share of what is allowed.
constexpr double leastMixtureExcess = 0.3;

double testPoint(const Family& family, int n) {
  return std::lerp(family.low, family.high, n / (testPoints - 1.0));
}

ExpansionPoint pointNear(double worst, const Family& family,
                         const std::vector<ExpansionPoint>& points) {
  const double width = family.high - family.low;
  double distance = width;
  for (const ExpansionPoint& point : points) {
    distance = std::min(distance, std::abs(point.centre - worst));
  }
  distance = std::max(distance, width / 8);
  return {std::min(std::max(worst, family.low + distance / 4), family.high - distance / 4),
          0.75 * distance};
}

} // namespace

ReducedBasis::ReducedBasis(const Family& family)
    : family_(family), basis_(family.weights.size()), matrices_(family.matrices.size()) {}

void ReducedBasis::add(const Expansion& expansion) {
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

Eigen::MatrixXcd ReducedBasis::onRows() const {
  return family_.weights(family_.rows).cwiseInverse().asDiagonal() *
         basis_.vectors()(family_.rows, Eigen::all);
}

std::vector<std::vector<Eigen::MatrixXcd>> ReducedBasis::excesses() const {
  Orthonormal smaller(size());
  smaller.extend(early_, negligibleDirection);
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
  std::vector errors(testPoints, std::vector<Eigen::MatrixXcd>(projected.size()));
  Eigen::ArrayXXd lengths(testPoints, count(projected));
  for (int n = 0; n < testPoints; ++n) {
    const double f = testPoint(family_, n);
    const DenseFactor whole(matrices_, family_.coefficients(f));
    const DenseFactor part(lesser, family_.coefficients(f));
    for (int set = 0; set < count(projected); ++set) {
      const Eigen::MatrixXcd b =
          times(projected[set], family_.loads[set].powersAt(family_.low, family_.high, f, 1, 1)[0]);
      const Eigen::MatrixXcd y = whole.solve(b);
      lengths(n, set) = y.norm();
      errors[n][set] = y - times(lift, part.solve(transposedTimes(lift, b)));
    }
  }
  for (int set = 0; set < count(projected); ++set) {
    const LoadCurves& loads = family_.loads[set];
    Eigen::ArrayXd sorted = lengths.col(set);
    std::sort(sorted.begin(), sorted.end());
    const double least = loads.weakness * sorted[testPoints / 2] + 1e-300;
    for (int n = 0; n < testPoints; ++n) {
      errors[n][set] *= 1 / (loads.tolerance * std::max(lengths(n, set), least));
    }
  }
  return errors;
}

ReducedBasis::Errors ReducedBasis::errors(const std::vector<ExpansionPoint>& points) const {
  const std::vector<std::vector<Eigen::MatrixXcd>> all = excesses();
  Errors found;
  int worst = 0;
  for (int n = 0; n < testPoints; ++n) {
    for (const Eigen::MatrixXcd& errors : all[n]) {
      if (!errors.allFinite()) {
        throw SolverError("The reduced model is singular.");
      }
      worst = errors.norm() > found.excess ? n : worst;
      found.excess = std::max(found.excess, errors.norm());
    }
  }
  found.next = pointNear(testPoint(family_, worst), family_, points);
  for (int set = 0; set < count(family_.loads); ++set) {
    Orthonormal needy(all[worst][set].cols());
    needy.extend(all[worst][set].adjoint(),
                 std::min(leastMixtureExcess, 0.9 / std::sqrt(all[worst][set].cols())));
    for (int n = 0; n < testPoints; ++n) {
      if (std::abs(testPoint(family_, n) - found.next.centre) < found.next.reach) {
        needy.extend(all[n][set].adjoint(), 2 * leastMixtureExcess);
      }
    }
    found.next.mixtures.emplace_back(needy.vectors());
  }
  return found;
}

ReducedSystem ReducedBasis::reduced() const {
  return {family_.rows, onRows(), matrices_};
}

} // namespace igapml::linear
