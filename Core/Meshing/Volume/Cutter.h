#pragma once

#include "Meshing/Requests.h"

#include <set>
#include <utility>

namespace igapml::meshing {

/// Cuts straight cells, to shorten them, or to free those that their faces or edges on the surface
/// hold too tightly.
class Cutter {
public:
  /// The cells must outlive it.
  Cutter(Tetrahedra& straight, const std::vector<std::vector<Triple>>& surfaces);

  /// Whether all three edges at this corner lie on the surface.
  [[nodiscard]] bool pinned(const Quadruple& cell, int corner) const;

  /// Chooses the cell's longest free edge that does not end at `corner`, preferring one that joins
  /// two points of the surface; or else its middle.
  void mark(int cell, int corner = -1);

  /// Chooses the free edges that are longer than `longest` allows at an end, in their region.
  void markLong(const std::function<double(const Vector3&, int)>& longest);

  /// Returns whether anything was marked.
  bool cut();

private:
  using Edge = std::pair<int, int>;

  [[nodiscard]] double lengthOf(const Edge& edge) const {
    return (cells_.points[edge.first] - cells_.points[edge.second]).norm();
  }
  /// Each piece has the last point in place of one of these corners.
  void divide(int cell, const std::vector<int>& corners);

  Tetrahedra& cells_;
  std::set<Edge> held_;
  std::set<Edge> edges_;
  std::set<int> middles_;
};

} // namespace igapml::meshing
