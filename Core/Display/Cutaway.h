#pragma once

#include "Base/Types.h"
#include "Display/Mesh.h"

#include <span>

namespace igapml::display {

/// A view of solid cells, laid out as in Mesh. Cells of other types are left out.
struct Solid {
  std::span<const double> points;
  std::span<const CellType> types;
  std::span<const std::int32_t> offsets;
  std::span<const std::int32_t> corners;
  /// A label for each cell, or empty. Lines are drawn where it changes.
  std::span<const std::int32_t> labels;
};

struct Cut {
  /// Toward the side that is taken away.
  Vector3 normal = Vector3::UnitZ();
  /// The share of the extent along the normal that is kept.
  double kept = 0.5;
  /// Leaves the walls of cavities whole. In a fluid they are the surfaces of the bodies.
  bool keepCavities = true;
};

/// Polygons that share no corners, so that each edge can be marked by the corner that it leaves.
struct Cutaway {
  /// At `share` of the way from one of the solid's points to another.
  struct Corner {
    int from = 0;
    int to = 0;
    double share = 0;
  };
  struct Face {
    /// The solid's cell that it belongs to.
    int cell = 0;
    bool onCavity = false;
    bool onCut = false;
  };

  std::vector<Corner> corners;
  /// For each corner, 1 if the label changes, or the cut ends, at the edge to the next.
  std::vector<std::uint8_t> lines;
  std::vector<std::int32_t> offsets{0};
  std::vector<Face> faces;
};

/// The outside of what the cut leaves. A cut with no direction takes nothing away.
Cutaway cutAway(const Solid& solid, const Cut& cut);

/// A face of one cell alone, anticlockwise from outside. A triangle's last corner is -1.
struct OuterFace {
  std::array<int, 4> corners{};
  Cutaway::Face of;
};
std::vector<OuterFace> outerFaces(const Solid& solid);

/// The faces of a type of cell, as places among its corners, or none if it is not solid.
std::span<const std::array<int, 4>> facesOf(CellType type);

} // namespace igapml::display
