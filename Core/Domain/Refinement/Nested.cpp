#include "Domain/Refinement/Refinement.h"

#include "Base/Parallel.h"
#include "Domain/Faces.h"
#include "Domain/Scene/Plane.h"
#include "Meshing/Lattices.h"
#include "Meshing/Volume/Jacobians.h"
#include "Spline/Refine.h"

#include <numeric>

namespace igapml::domain {
namespace {

/// An end is graded if its element is shorter than this share of the next. The number is odd, so
/// that rounding decides no regular mesh's case.
constexpr double gradedShare = 0.7137;
/// The knot that the richer basis gains there, as a share of that element.
constexpr double knotShare = 0.25;
/// A better fit may shrink a cell's Jacobian to this share.
constexpr double leastJacobianShare = 0.5;

spline::Basis withKnot(spline::Basis basis, double knot) {
  basis.knots.insert(std::ranges::upper_bound(basis.knots, knot), knot);
  return basis;
}

/// One more degree gains little at a singular edge, so a graded end gets another knot too. That
/// depends on the knots alone, so blocks that share a side still agree.
spline::Basis richer(const spline::Basis& basis) {
  if (basis.absent()) {
    return basis;
  }
  spline::Basis rich = spline::elevated(basis, basis.degree + 1);
  const std::vector<double> ends = spline::breaks(basis);
  const int last = count(ends) - 1;
  if (last > 1 && ends[1] < gradedShare * (ends[2] - ends[1])) {
    rich = withKnot(std::move(rich), knotShare * ends[1]);
  }
  if (last > 1 && 1 - ends[last - 1] < gradedShare * (ends[last - 1] - ends[last - 2])) {
    rich = withKnot(std::move(rich), 1 - knotShare * (1 - ends[last - 1]));
  }
  return rich;
}

/// Moves the faces by the misfits of the cells that these were elevated from, so that the error of
/// the geometry shows too. A cell that this would fold stays as it is, and so does a plane.
void refit(Domain& domain, const Eigen::Matrix3Xd& misfits) {
  meshing::Cells& cells = domain.cells;
  Eigen::Matrix3Xd steps = Eigen::Matrix3Xd::Zero(3, cells.points.cols());
  steps(Eigen::all, cells.faces.reshaped()) = misfits;
  const std::vector<bool> level = inPlane(domain, cells.points);
  for (Index node = 0; node < steps.cols(); ++node) {
    steps.col(node) *= level[node] ? 0 : 1;
  }
  const meshing::Jacobians jacobians(cells.degree);
  std::vector<int> suspects(cells.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  while (!suspects.empty()) {
    std::vector<int> folds(suspects.size());
    parallelFor(count(suspects), [&](int n) {
      const auto nodes = cells.nodes.col(suspects[n]);
      const Eigen::Matrix3Xd own = steps(Eigen::all, nodes);
      if (!own.isZero(0)) {
        const Eigen::Matrix3Xd net = cells.points(Eigen::all, nodes);
        folds[n] = (jacobians.determinants(net + own) <
                    leastJacobianShare * jacobians.determinants(net).max(0))
                       .any();
      }
    });
    std::vector<bool> held(steps.cols());
    for (int n = 0; n < count(suspects); ++n) {
      for (const int node : cells.nodes.col(suspects[n])) {
        if (folds[n] != 0 && !steps.col(node).isZero(0)) {
          held[node] = true;
          steps.col(node).setZero();
        }
      }
    }
    suspects.clear();
    for (int cell = 0; cell < cells.size(); ++cell) {
      if (cells.nodes.col(cell).unaryExpr([&](int node) -> bool { return held[node]; }).any()) {
        suspects.push_back(cell);
      }
    }
  }
  cells.points += steps;
}

} // namespace

spline::Basis richerAcrossLayer(const spline::Basis& basis) {
  // A wave that grazes the layer is singular at its outer surface.
  const std::vector<double> ends = spline::breaks(basis);
  const spline::Basis rich = spline::elevated(basis, basis.degree + 1);
  return withKnot(rich, 1 - knotShare * (1 - ends[ends.size() - 2]));
}

Domain nested(Domain domain) {
  // Only their conditions are of use to it.
  if (std::ranges::all_of(domain.bodies, [](auto& body) { return body.conditions.empty(); })) {
    domain.bodies.clear();
  }
  domain.layerBasis = richerAcrossLayer(domain.layerBasis);
  domain.gapBasis = richer(domain.gapBasis);
  for (Part& part : domain.parts) {
    part.basis = richer(part.basis);
  }
  if (domain.meshed()) {
    const Eigen::Matrix3Xd misfits = std::move(domain.cells.misfits);
    domain.cells = meshing::elevated(domain.cells);
    if (misfits.size() > 0) {
      refit(domain, misfits);
    }
  }
  parallelFor(count(domain.blocks), [&](int b) {
    Block& block = domain.blocks[b];
    spline::Bases bases = block.patch.bases;
    for (int d = 0; d < 3; ++d) {
      bases[d] = isRadial(block.roles[d]) ? bases[d] : richer(bases[d]);
    }
    block.patch = spline::refined(block.patch, bases);
  });
  return domain;
}

} // namespace igapml::domain
