#pragma once

#include "Base/Error.h"
#include "Geometry/Contact/Arrangement.h"
#include "Meshing/Cells.h"
#include "Meshing/Divisions.h"
#include "Meshing/Spacing.h"

#include <optional>

namespace igapml::meshing {

/// What a mesh must keep to. Lengths are in metres.
struct Sizes {
  int degree = 0;
  /// The least distance from any part to the artificial boundary.
  double gap = 0;
  /// The usual length of an edge in the open fluid, and inside each part: 0 leaves that one empty.
  double length = 0;
  std::vector<double> lengthsInside;
  /// The most that a surface's normal turns along one edge [rad], the artificial boundary's too.
  double turn = 0;
  /// The length at a right-angled convex edge, as a share of the usual length there or of the
  /// part's width, whichever is less. A gentler edge needs less of this, and a sharper one more.
  double edgeShare = 0;
  /// How fast edges may lengthen with the distance from shorter ones.
  double growth = 0;
  /// How far the faces may be from the true surface, as a root mean square.
  double tolerance = 0;
  /// More cells than this are refused with a SizeError, by an estimate before any is made.
  double mostCells = 0;
  /// Where tetrahedra are to be smaller than all that makes them.
  std::vector<Spot> spots{};
  /// Their edges inside the fluid are cut if they are longer than this times the usual length.
  double longestShare = HUGE_VAL;
  /// A refined mesh tries for a lower tolerance than the promise needs: this share of it.
  double toleranceShare = 1;
  /// For each part, the usual length along its surface, if waves there are shorter than those on
  /// either side; else 0. It may be empty.
  std::vector<double> lengthsAlong{};
  /// For each part that is a solid, its width, such as a wall's thickness; else 0. It may be empty.
  std::vector<double> solidWidths{};

  /// The usual length in a region; infinite where there are no cells.
  [[nodiscard]] double lengthIn(int region) const {
    const int part = region - firstInterior;
    const double own = region == openFluid                        ? length
                       : part >= 0 && part < count(lengthsInside) ? lengthsInside[part]
                                                                  : 0;
    return own > 0 ? own : HUGE_VAL;
  }
  [[nodiscard]] bool filled(int region) const { return std::isfinite(lengthIn(region)); }
  /// The usual length on a part's surface, as far as its own waves go.
  [[nodiscard]] double lengthAlong(int part) const {
    return part < count(lengthsAlong) && lengthsAlong[part] > 0 ? lengthsAlong[part] : HUGE_VAL;
  }
  /// That width for a region; infinite unless it is a solid.
  [[nodiscard]] double solidWidth(int region) const {
    const int part = region - firstInterior;
    return part >= 0 && part < count(solidWidths) && solidWidths[part] > 0 ? solidWidths[part]
                                                                           : HUGE_VAL;
  }
};

/// A piece of a part's surface: the part outside it, or -1, and whether each side is beyond the
/// plane.
struct Neighbours {
  int outside = -1;
  int inside = 0;
  bool outsideBeyond = false;
  bool insideBeyond = false;
};
/// The interface that it is, and whether that faces the other way. There is none where no sound
/// reaches, nor where the plane ends a region.
struct Facing {
  Sides sides;
  bool flipped = false;
};
std::optional<Facing> facingOf(const Neighbours& piece, const Divisions& divisions,
                               const Sizes& sizes);

struct Mesh {
  Cells cells;
  /// The least ratio of the Jacobian within a cell.
  double smallestJacobian = 0;
  /// Of the faces from the true surface, as a root mean square [m].
  double surfaceDistance = 0;
  /// The vertices that tetrahedra were drawn toward, since the field is singular there.
  std::optional<int> sharpVertices{};
  int attempts = 0;
  /// What the mesh could not keep to.
  std::vector<std::string> warnings{};
  /// What the cells' tags stand for. Each has some faces.
  std::vector<Sides> interfaces{};
  std::vector<Graze> grazes{};
};

/// The surfaces are sound, but so awkward that no valid mesh was found.
class AwkwardSurface : public GeometryError {
public:
  using GeometryError::GeometryError;
};

/// For bodies that a plane has cut off.
[[noreturn]] void refuseNoSurface();

// Both give the same mesh for the same input, and throw GeometryError, with the cause, if they can
// make no valid one. `toWorld` serves to find the zones, and to name places in messages.

Mesh meshVolume(const std::vector<geometry::NestedSurface>& parts, const Sizes& sizes,
                const Eigen::Affine3d& toWorld, const Monitor& monitor = {},
                const Divisions& divisions = {});

/// `meridians` are as in geometry::Coaxial, and `parents` as in geometry::NestedSurface.
Mesh meshMeridianPlane(const std::vector<std::vector<spline::Patch>>& meridians,
                       const std::vector<int>& parents, const Sizes& sizes,
                       const Eigen::Affine3d& toWorld, const Monitor& monitor = {},
                       const Divisions& divisions = {});

} // namespace igapml::meshing
