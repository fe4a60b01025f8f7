#pragma once

#include "Domain/Scene/Plane.h"

// Bodies that are clear of a plane are meshed alone, and what the plane sends back to them is a sum
// of plane waves. With p0 their own far field, continued to complex directions, h their height and
// R the reflection coefficient, Weyl's integral along its path of steepest descent is
//
//     p(x) = 1/(2 pi)  integral of  p0(K') R exp(2 i Kn h) exp(i K . x)  dt dphi.
//
// K has the azimuth phi, and Kn = k + i t square to the plane; K' is its mirror image. The
// integrand falls as exp(-2 t h), so Gauss-Laguerre points in t serve, and even steps in phi.
namespace igapml::domain {

/// The waves of that sum.
struct ReturningWaves {
  /// In the world [rad/m], one a column.
  Eigen::Matrix3Xcd vectors;
  /// Their factors of p0, for phases that count from the point whose height is h.
  Eigen::VectorXcd weights;
  /// For each, the number of the one whose vector is -K'.
  std::vector<int> opposites;

  [[nodiscard]] int size() const { return count(opposites); }
};

/// Where the bodies are: within a box of the world, seen from a point.
struct Clearance {
  Eigen::AlignedBox3d box;
  Vector3 origin;
};

/// The fewest that make the far field right to `tolerance`; nothing if that takes over `most`.
std::optional<ReturningWaves> returningWaves(const Settings& settings, double frequency,
                                             const Clearance& clearance, double tolerance,
                                             int most);

/// Those for a domain that has a plane and does not reach it. Throws SolverError if there are none.
ReturningWaves returningWaves(const Domain& domain, double frequency);

/// The tolerance that they have on an unrefined mesh.
double returningTolerance(const Settings& settings);

} // namespace igapml::domain
