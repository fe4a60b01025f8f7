#include "Spline/Refine.h"

#include "Spline/LineSolver.h"

#include <algorithm>

namespace igapml::spline {
namespace {

/// The part between two knots at which the basis is only continuous.
Patch piece(const Patch& patch, int direction, double start, double end) {
  const Basis& basis = patch.bases[direction];
  const auto first = std::ranges::upper_bound(basis.knots, start);
  const auto last = std::ranges::lower_bound(basis.knots, end);
  Patch result{patch.bases, {}};
  auto& knots = result.bases[direction].knots;
  knots.assign(basis.degree + 1, 0.0);
  std::transform(first, last, std::back_inserter(knots),
                 [&](double knot) { return (knot - start) / (end - start); });
  knots.insert(knots.end(), basis.degree + 1, 1.0);

  const int offset = static_cast<int>(first - basis.knots.begin()) - basis.degree - 1;
  result.net.resize(4, product(result.extents()));
  forEachIndex(result.extents(), [&](Extents at, int flat) {
    at[direction] += offset;
    result.net.col(flat) = patch.net.col(flatIndex(patch.extents(), at));
  });
  return result;
}

} // namespace

Eigen::MatrixXd interpolate(const Bases& bases, Eigen::MatrixXd values) {
  for (int d = 0; d < 3; ++d) {
    LineSolver::collocation(bases[d]).solve(values, extentsOf(bases), d);
  }
  return values;
}

Eigen::Matrix3Xd interpolate(const Patch& patch, const Eigen::Matrix3Xd& values) {
  const Eigen::VectorXd weights = patch.net.row(3);
  const Eigen::VectorXd weightFunction =
      Grid(patch.bases, greville(patch.bases)).apply(weights.transpose()).transpose();
  return interpolate(patch.bases, values * weightFunction.asDiagonal()) *
         weights.cwiseInverse().asDiagonal();
}

Patch refined(const Patch& patch, const Bases& bases) {
  if (bases == patch.bases) {
    return patch;
  }
  // Interpolation reproduces whatever the new bases hold.
  return {bases, interpolate(bases, Grid(patch.bases, greville(bases)).apply(patch.net))};
}

Patch approximated(const Patch& patch, const Bases& bases) {
  const Eigen::Matrix3Xd points = interpolate(bases, positions(patch, greville(bases)));
  return {bases, points.colwise().homogeneous()};
}

std::vector<Patch> splitAtKinks(const Patch& patch, int direction) {
  const Basis& basis = patch.bases[direction];
  std::vector<Patch> pieces;
  double start = 0;
  for (const double knot : breaks(basis)) {
    if (knot > 0 && multiplicity(basis, knot) >= basis.degree) {
      pieces.push_back(piece(patch, direction, start, knot));
      start = knot;
    }
  }
  return pieces;
}

} // namespace igapml::spline
