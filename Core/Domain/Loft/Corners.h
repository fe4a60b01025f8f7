#pragma once

#include "Domain/Domain.h"
#include "Domain/Layer/Directions.h"

#include <optional>

namespace igapml::domain {

/// A curve of the loft surface, along direction 0, and the two sets of directions that leave it.
struct Edge {
  spline::Patch curve;
  Eigen::Matrix3Xd from;
  Eigen::Matrix3Xd to;
};

/// The sharp edges that meet at one point of the loft surface, and the collapsed sides that lie on
/// it.
struct Vertex {
  /// An edge, and its control point that lies here.
  std::vector<std::pair<int, int>> edgeEnds;
  /// These have no `to`.
  std::vector<Edge> apices;
};

/// The openings that the sheets of a loft surface leave between them.
struct Openings {
  std::vector<Edge> edges;
  std::vector<Vertex> vertices;
};

Openings findOpenings(const LoftSurface& surface, const std::vector<Sheet>& sheets);

/// Sheets that fill the openings: collapsed onto the loft surface, with directions that fan out in
/// `arc`.
std::vector<Sheet> fans(const Openings& openings, const spline::Basis& arc);

/// One stretch of the way out from a loft surface [m].
struct Stage {
  Role role = Role::Gap;
  double from = 0;
  double to = 0;
};

/// Blocks that fill the edges, and the vertices where three meet, by leaving the loft surface in
/// two or three directions at once; only the apices are left in `openings`. Nothing, and no change,
/// if an edge is too sharp for that or more edges meet.
std::optional<std::vector<Block>> cornerBlocks(Openings& openings,
                                               const std::vector<Stage>& stages);

} // namespace igapml::domain
