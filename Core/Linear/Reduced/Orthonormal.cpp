#include "Linear/Reduced/Orthonormal.h"

#include "Base/Memory.h"

#include <Eigen/Eigenvalues>

namespace igapml::linear {
namespace {

/// Singular values below this share of the largest are blurred in a Gram matrix, so they wait for
/// the next pass. Below the second share of the vectors themselves, they are rounding.
constexpr double blurredShare = 1e-5;
constexpr double roundingShare = 1e-13;

} // namespace

void Orthonormal::append(const Eigen::MatrixXcd& directions) {
  const Index needed = size_ + directions.cols();
  if (needed > columns_.cols()) {
    const Index room = needed + std::max<Index>(8, needed / 4);
    if (const auto bytes = static_cast<double>(sizeof(Complex) * columns_.rows() * room);
        bytes > 1e8) {
      requireFreeMemory(bytes, "The band's reduced model needs", "Set BandMethod to Direct.");
    }
    columns_.conservativeResize(Eigen::NoChange, room);
  }
  columns_.middleCols(size_, directions.cols()) = directions;
  size_ = needed;
}

Eigen::MatrixXcd Orthonormal::extend(Eigen::MatrixXcd given, double tolerance) {
  tolerance = std::max(tolerance, roundingShare * given.norm());
  Eigen::MatrixXcd coordinates = adjointTimes(vectors(), given);
  given -= times(vectors(), coordinates);
  const Index most = std::min(size_ + given.cols(), given.rows());
  while (size_ < most && given.norm() > tolerance) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> gram(adjointTimes(given, given));
    const Eigen::ArrayXd sizes = gram.eigenvalues().reverse().cwiseMax(0).cwiseSqrt();
    const Index kept =
        std::min(most - size_, (sizes > std::max(tolerance, blurredShare * sizes[0])).count());
    if (kept == 0) {
      break;
    }
    Eigen::MatrixXcd directions =
        times(given, gram.eigenvectors().rightCols(kept).rowwise().reverse() *
                         sizes.head(kept).inverse().matrix().asDiagonal());
    // Once more, since what rounding left of the old directions has grown with them.
    directions -= times(vectors(), adjointTimes(vectors(), directions));
    const Eigen::LLT<Eigen::MatrixXcd> overlap(adjointTimes(directions, directions));
    if (overlap.info() != Eigen::Success) {
      break;
    }
    directions = times(directions, overlap.matrixU().solve(Eigen::MatrixXcd::Identity(kept, kept)));
    append(directions);
    coordinates.conservativeResize(size_, Eigen::NoChange);
    coordinates.bottomRows(kept) = adjointTimes(directions, given);
    if (kept == sizes.size() || sizes[kept] > blurredShare * sizes[0]) {
      break;
    }
    given -= times(directions, coordinates.bottomRows(kept));
  }
  return coordinates;
}

Eigen::MatrixXcd Orthonormal::newPart(Eigen::MatrixXcd given, double tolerance) {
  const Index before = size_;
  const Eigen::MatrixXcd coordinates = extend(std::move(given), tolerance);
  return vectors().rightCols(size_ - before) *
         coordinates.bottomRows(size_ - before).rowwise().norm().asDiagonal();
}

} // namespace igapml::linear
