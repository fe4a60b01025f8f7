#pragma once

#include "Domain/Numbering.h"
#include "Helmholtz/Boundary.h"

#include <Eigen/SparseCore>
#include <span>

namespace igapml::helmholtz {

using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// How a boundary's functions are made of a space's nodes.
struct Traces {
  Traces(const domain::Domain& domain, const domain::Space& space, const Boundary& boundary);

  /// The nodes on the boundary.
  std::vector<int> nodes;
  /// Functions x those nodes: the coefficients of each node's trace.
  SparseRows gather;

  /// Nodes x modes: the sum over the boundary's points of `values` (modes x points) times each.
  [[nodiscard]] Eigen::MatrixXcd tested(const Boundary& boundary,
                                        const Eigen::MatrixXcd& values) const {
    return gather.transpose() * boundary.tested(values).transpose();
  }

  /// The integrals of each two nodes' product. If `copies` is given, a face on a block counts so
  /// many times as it says for that block.
  [[nodiscard]] SparseRows mass(const Boundary& boundary, std::span<const int> copies = {}) const;
};

} // namespace igapml::helmholtz
