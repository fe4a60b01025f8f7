#include "Helmholtz/Reduction/Watch.h"

#include "Fem/Symmetry/Modes.h"

#include <random>

namespace igapml::helmholtz {
namespace {

constexpr int watchedEach = 12;
constexpr double obliqueAngle = 72 * radiansPerDegree;

} // namespace

Eigen::MatrixXi watchedDofs(const physics::Scattering& scattering) {
  const fem::Space& space = scattering.space;
  const domain::Domain& domain = space.domain;
  std::map<int, std::vector<int>> piecesIn;
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    if (const int region = domain.regionOf(piece); domain.hostOf(region) != meshing::openFluid) {
      piecesIn[region].push_back(piece);
    }
  }
  std::minstd_rand generator;
  const auto anyOf = [&](const auto& list) { return list[generator() % list.size()]; };
  Eigen::MatrixXi dofs(watchedEach, 1 + count(piecesIn));
  for (int& dof : dofs.col(0)) {
    dof = anyOf(scattering.openSurface().dofs);
  }
  for (int column = 1; const auto& [region, pieces] : piecesIn) {
    for (int& dof : dofs.col(column++)) {
      const int node = anyOf(space.dofsOf(anyOf(pieces)));
      dof = domain.solid(region) ? anyOf(space.displacementsAt(std::span(&node, 1))) : node;
    }
  }
  return dofs;
}

Eigen::MatrixXcd watchedIn(const physics::Scattering& scattering, const Eigen::MatrixXcd& field) {
  const Eigen::MatrixXi dofs = watchedDofs(scattering);
  return Eigen::MatrixXcd::NullaryExpr(dofs.rows(), dofs.cols(), [&](Index row, Index column) {
    return fem::sumOfModes(field.row(dofs(row, column)), 1 + 2.4 * static_cast<double>(row));
  });
}

double obliqueAspect(const domain::Domain& domain, double elevation) {
  const auto miss = [&](double aspect) {
    return std::abs(angleBetween(unitVector(aspect, elevation), Vector3(domain.axes.col(0))) -
                    obliqueAngle);
  };
  double best = 7;
  for (int aspect = 17; aspect < 360; aspect += 10) {
    best = miss(aspect) < miss(best) - 1e-6 ? aspect : best;
  }
  return best;
}

} // namespace igapml::helmholtz
