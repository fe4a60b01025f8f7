#include "Linear/Reduced/ReducedBasis.h"

#include "Base/Error.h"
#include "Base/Interrupt.h"

namespace igapml::linear {
namespace {

constexpr int testPoints = 33;
/// Products take a multiple of so many vectors at a time, with about so many numbers.
constexpr Index fewestAtOnce = 4;
constexpr Index numbersAtOnce = 500'000;
/// A mixture of loads is expanded again if its error is above this share of what is allowed.
constexpr double leastMixtureExcess = 0.3;
/// However right the products are, the solutions may err at most so many times their tolerance.
constexpr double mostDiscount = 30;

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
    : family_(family), basis_(family.weights.size()), matrices_(family.matrices.size()) {
  if (std::ranges::any_of(family.loads,
                          [](const LoadCurves& loads) { return loads.productTolerance > 0; })) {
    symmetric_.resize(matrices_.size());
  }
}

void ReducedBasis::add(const Expansion& expansion) {
  const Index before = size();
  const Eigen::MatrixXcd coordinates = basis_.extend(expansion.vectors, negligibleDirection);
  early_.lengthen(size());
  early_.extend(coordinates.leftCols(expansion.early), negligibleDirection);
  for (auto* matrices : {&matrices_, &symmetric_}) {
    for (Eigen::MatrixXcd& matrix : *matrices) {
      matrix = padded(matrix, size(), size());
    }
  }
  const Index atOnce = fewestAtOnce * (1 + numbersAtOnce / fewestAtOnce / family_.weights.size());
  for (Index first = before; first < size(); first += atOnce) {
    project(first, std::min(atOnce, size() - first));
  }
}

void ReducedBasis::project(Index first, Index some) {
  const MatrixView added = basis_.vectors().middleCols(first, some);
  const Index known = first + some;
  const Eigen::VectorXd unweighted = family_.weights.cwiseInverse();
  Eigen::MatrixXd parts(added.rows(), 2 * some);
  parts << unweighted.asDiagonal() * added.real(), unweighted.asDiagonal() * added.imag();
  // For each matrix in turn, A Re(v) and then A Im(v).
  Eigen::MatrixXcd products(added.rows(), 2 * some * count(matrices_));
  for (int j = 0; j < count(matrices_); ++j) {
    products.middleCols(2 * some * j, 2 * some) =
        unweighted.asDiagonal() * multiplyReal(*family_.pattern, family_.matrices[j], parts);
  }
  const auto [transposed, adjoint] =
      transposedAndAdjointTimes(basis_.vectors().leftCols(known), products);
  for (int j = 0; j < count(matrices_); ++j) {
    const auto joined = [&](const Eigen::MatrixXcd& all, double sign) -> Eigen::MatrixXcd {
      return all.middleCols(2 * some * j, some) +
             Complex(0, sign) * all.middleCols(2 * some * j + some, some);
    };
    matrices_[j].block(0, first, known, some) = joined(adjoint, 1);
    // As A is symmetric, v^H A u = u^T A conj(v).
    matrices_[j].block(first, 0, some, first) = joined(transposed, -1).topRows(first).transpose();
    if (!symmetric_.empty()) {
      const Eigen::MatrixXcd entries = joined(transposed, 1);
      symmetric_[j].block(0, first, known, some) = entries;
      symmetric_[j].block(first, 0, some, known) = entries.transpose();
    }
  }
}

Eigen::MatrixXcd ReducedBasis::onRows() const {
  return family_.weights(family_.rows).cwiseInverse().asDiagonal() *
         basis_.vectors()(family_.rows, Eigen::all);
}

std::vector<std::vector<Eigen::MatrixXcd>> ReducedBasis::excesses() const {
  const MatrixView lift = early_.vectors();
  std::vector<Eigen::MatrixXcd> lesser;
  lesser.reserve(matrices_.size());
  for (const Eigen::MatrixXcd& matrix : matrices_) {
    lesser.push_back(adjointTimes(lift, times(matrix, lift)));
  }
  const Eigen::MatrixXcd rows = onRows();
  std::vector<Eigen::MatrixXcd> projected;
  projected.reserve(family_.loads.size());
  for (const LoadCurves& loads : family_.loads) {
    projected.push_back(adjointTimes(rows, loads.basis));
  }
  std::vector errors(testPoints, std::vector<Eigen::MatrixXcd>(projected.size()));
  Eigen::ArrayXXd lengths(testPoints, count(projected));
  Eigen::ArrayXXd ofProducts(testPoints, count(projected));
  for (int n = 0; n < testPoints; ++n) {
    throwIfInterrupted();
    const double f = testPoint(family_, n);
    const DenseFactor whole(sumOf(matrices_, family_.coefficients(f)));
    const DenseFactor part(sumOf(lesser, family_.coefficients(f)));
    for (int set = 0; set < count(projected); ++set) {
      const Eigen::MatrixXcd b =
          times(projected[set], family_.loads[set].powersAt(family_.low, family_.high, f, 1, 1)[0]);
      const Eigen::MatrixXcd y = whole.solve(b);
      lengths(n, set) = y.norm();
      const Eigen::MatrixXcd& error = errors[n][set] =
          y - times(lift, part.solve(adjointTimes(lift, b)));
      if (const double tolerance = family_.loads[set].productTolerance; tolerance > 0) {
        // The products err by the energy of the solutions' errors.
        const Eigen::MatrixXcd forces = times(sumOf(symmetric_, family_.coefficients(f)), error);
        ofProducts(n, set) = transposedTimes(error, forces).norm() / tolerance;
      }
    }
  }
  for (int set = 0; set < count(projected); ++set) {
    const LoadCurves& loads = family_.loads[set];
    Eigen::ArrayXd sorted = lengths.col(set);
    std::sort(sorted.begin(), sorted.end());
    const double least = loads.weakness * sorted[testPoints / 2] + 1e-300;
    for (int n = 0; n < testPoints; ++n) {
      errors[n][set] *= 1 / (loads.tolerance * std::max(lengths(n, set), least));
      if (loads.productTolerance > 0) {
        // The root is of first order, as the solutions' errors are.
        errors[n][set] *= std::max(1 / mostDiscount, std::sqrt(ofProducts(n, set)) /
                                                         (errors[n][set].norm() + 1e-300));
      }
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
  return {family_.rows, onRows(), matrices_, symmetric_};
}

} // namespace igapml::linear
