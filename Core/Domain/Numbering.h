#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// The functions that carry a field on a domain: w N / W on each block, glued into nodes. The nodes
/// of a domain's cells keep their numbers.
struct Space {
  struct Part {
    spline::Bases bases;
    /// For each function, in flatIndex order: its w, and its node, or -1 on the outer boundary.
    Eigen::VectorXd weights;
    std::vector<int> nodes;
    /// On a triangle, `nodes` has a radial line for each of its own functions instead; see
    /// CellSides.
    bool triangular = false;

    [[nodiscard]] spline::Extents extents() const { return spline::extentsOf(bases); }
  };

  /// For each block.
  std::vector<Part> parts;
  /// For each node, its radial line, or the corner, edge, side or cell that it lies within.
  std::vector<int> lines;
  /// For each node, a point that no other has. Along the body these are the control points.
  Eigen::Matrix3Xd places;

  [[nodiscard]] int size() const { return count(lines); }
};

/// The bases of a field on one block.
spline::Bases fieldBases(const Domain& domain, const Block& block, const spline::Basis& layerBasis);

/// A block's weights, for each function of those bases.
Eigen::VectorXd fieldWeights(const Block& block, const spline::Bases& bases);

/// Throws GeometryError, with the place, if the blocks leave a crack between them.
Space makeSpace(const Domain& domain, const spline::Basis& layerBasis);

/// The same, for a meshed domain.
Space makeCellSpace(const Domain& domain, const spline::Basis& layerBasis);

} // namespace igapml::domain
