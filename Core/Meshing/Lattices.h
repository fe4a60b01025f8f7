#pragma once

#include "Meshing/Cells.h"
#include "Spline/Simplex.h"

#include <span>
#include <unordered_map>

namespace igapml::meshing {

/// Numbers the nodes of segments, triangles and tetrahedra, so that those which share corners
/// share nodes. Each corner's node has the corner's own number.
class NodeNumbers {
public:
  NodeNumbers(int corners, int degree);

  /// The nodes of the simplex with these corners, in the order of spline::lattice.
  Eigen::VectorXi of(std::span<const int> corners);
  [[nodiscard]] int size() const { return size_; }

private:
  /// Up to three corners in order, each with its power.
  using Key = std::array<int, 3>;
  struct Hash {
    std::size_t operator()(const Key& key) const {
      return (key[0] * std::size_t{1000003} + key[1]) * 1000003 + key[2];
    }
  };
  std::array<std::vector<spline::Powers>, 4> lattices_;
  std::unordered_map<Key, int, Hash> numbers_;
  int size_;
};

/// The rows in spline::lattice of the nodes on one corner, edge or face, or the whole: that which
/// has the given corners, in the order of its own lattice.
std::vector<int> rowsOn(int dimension, int degree, const std::vector<int>& corners);

/// The same cells with one more degree, and their nodes numbered afresh.
Cells elevated(const Cells& cells);

/// Carries a simplex's curved boundary into its inside. Each edge's and face's departure from
/// flatness extends as a polynomial of the same degree, so that the map's derivative of order k is
/// of order h^k, which optimal convergence needs.
class Blending {
public:
  Blending(int dimension, int degree);

  /// Sets the control points of the nodes that are not on the simplex's boundary.
  void fill(const Eigen::VectorXi& nodes, Eigen::Matrix3Xd& points) const;

private:
  std::vector<int> inner_;
  std::vector<int> outer_;
  /// Outer x inner.
  Eigen::MatrixXd weights_;
};

} // namespace igapml::meshing
