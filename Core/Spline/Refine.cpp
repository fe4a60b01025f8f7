#include "Spline/Refine.h"

#include "Spline/LineSolver.h"

#include <algorithm>

namespace igapml::spline {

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

Patch between(const Patch& patch, int direction, double start, double end) {
  const Basis& basis = patch.bases[direction];
  const auto first = std::ranges::upper_bound(basis.knots, start) - basis.degree - 1;
  const auto last = std::ranges::lower_bound(basis.knots, end) + basis.degree + 1;
  Patch part{patch.bases, {}};
  part.bases[direction].knots.assign(first, last);
  for (double& knot : part.bases[direction].knots) {
    knot = (knot - start) / (end - start);
  }
  part.net.resize(4, product(part.extents()));
  forEachIndex(part.extents(), [&](Extents at, int flat) {
    at[direction] += static_cast<int>(first - basis.knots.begin());
    part.net.col(flat) = patch.net.col(flatIndex(patch.extents(), at));
  });
  return part;
}

Bases clamped(Bases bases) {
  for (Basis& basis : bases) {
    for (double& knot : basis.knots) {
      knot = std::clamp(knot, 0.0, 1.0);
    }
  }
  return bases;
}

Patch restricted(const Patch& patch, int direction, double start, double end) {
  constexpr double sameKnot = 1e-9;
  if (start == 0 && end == 1) {
    return patch;
  }
  Bases bases = patch.bases;
  Basis& basis = bases[direction];
  for (double* cut : {&start, &end}) {
    const double nearest =
        std::ranges::min(basis.knots, {}, [&](double knot) { return std::abs(knot - *cut); });
    *cut = std::abs(nearest - *cut) < sameKnot ? nearest : *cut;
    const int missing =
        std::max(0, basis.degree - static_cast<int>(std::ranges::count(basis.knots, *cut)));
    basis.knots.insert(std::ranges::upper_bound(basis.knots, *cut), missing, *cut);
  }
  Patch part = between(bases == patch.bases ? patch : refined(patch, bases), direction, start, end);
  part.bases = clamped(std::move(part.bases));
  return part;
}

std::vector<Patch> splitAtKinks(const Patch& patch, int direction) {
  const Basis& basis = patch.bases[direction];
  std::vector<Patch> pieces;
  double start = 0;
  for (const double knot : breaks(basis)) {
    if (knot > 0 && multiplicity(basis, knot) >= basis.degree) {
      Patch& piece = pieces.emplace_back(between(patch, direction, start, knot));
      piece.bases = clamped(std::move(piece.bases));
      start = knot;
    }
  }
  return pieces;
}

} // namespace igapml::spline
