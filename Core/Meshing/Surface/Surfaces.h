#pragma once

#include "Meshing/Mesher.h"
#include "Meshing/Surface/CurvedSurface.h"

#include <memory>

namespace igapml::meshing {

/// The curved faces of all parts, refined until they fit and keep clear of each other.
class Surfaces {
public:
  struct Sheet {
    int tag = 0;
    /// The usual length of its edges, and that at a right-angled edge.
    double usual = 0;
    double atEdge = 0;
    /// Whether there are cells behind it, and whether the pressure is zero on it.
    bool filled = false;
    bool soft = false;
  };
  /// The interfaces of one part, or of several that touch.
  struct Surface {
    std::unique_ptr<PartTarget> target;
    std::vector<Sheet> sheets;
    double tolerance = 0;
    /// How far smoothing has moved its facets, as a root mean square.
    double roughness = 0;
    std::optional<Remesher> remesher{};
    CurvedSurface curved{};
    std::vector<Fit> fits{};

    /// From the true surface, as a root mean square.
    [[nodiscard]] double distance() const;
  };

  /// `toWorld` serves to find the zones, and to name places in messages. The inner surfaces that
  /// walls grow are left out.
  Surfaces(const std::vector<geometry::NestedSurface>& parts, Sizes sizes,
           const Divisions& divisions, const Eigen::Affine3d& toWorld, const Monitor& monitor);

  /// About how many cells the surfaces and their edges will cause, before any face is made.
  [[nodiscard]] double cellsCaused() const { return cellsCaused_; }
  void mesh();
  /// Asks the next mesh for shorter edges at the vertices among these places.
  void refineAt(const std::vector<Spot>& places);

  /// A place where the faces could not follow the surface and were blunted, if they were.
  [[nodiscard]] std::optional<Vector3> bluntedAt() const { return bluntedAt_; }

  /// For each corner of each of a surface's faces, whether the field is strongly singular there.
  [[nodiscard]] std::vector<std::array<bool, 3>> sharpCorners(const Surface& surface) const;

  std::vector<Surface> all;
  /// By tag.
  std::vector<Sides> interfaces;
  /// By part.
  std::vector<double> volumes;
  std::vector<Graze> grazes;

private:
  void add(const std::vector<geometry::NestedSurface>& parts, const std::vector<int>& cluster,
           const Divisions& divisions);
  void adapt();

  // These two return whether they made faces that keep clear of each other.

  /// Turns to `instead` once refining seems to be of no use.
  bool follow(const std::function<bool()>& instead);
  bool blunt();

  [[nodiscard]] bool tessellationCrosses() const;
  /// What the sheets and the plane make of a place on a seam.
  struct Junction {
    /// That of an edge at which the field is as singular [rad].
    double bend = 0;
    /// The narrowest wedge that has cells [rad], and the regions on either side of it.
    double narrowest = pi;
    std::array<int, 2> flanks{};
  };
  /// The one that a crease lies in, or null.
  [[nodiscard]] const Plane* mirrorAlong(const Crease& crease) const;
  [[nodiscard]] Junction junctionAt(const Surface& surface, const Crease& seam, double along) const;
  /// For any crease; negative where the field is not singular.
  [[nodiscard]] double bendAt(const Surface& surface, const Crease& crease, double along) const;
  void gradeTowardEdges(const Surface& surface);
  void gradeTowardBends(const Surface& surface);
  void refine(const Surface& surface, int face, double share);
  /// Refines the faces that cross, with their corners as `fitted` or as in the flat mesh, and
  /// perhaps those with too little room to curve. Returns how many of each there are.
  std::pair<int, int> refineCrowded(bool fitted, bool forRoom);
  int refineMisfits(const Surface& surface);

  Sizes sizes_;
  std::optional<Plane> plane_;
  /// That, and the mirrors.
  std::vector<Plane> planes_;
  Eigen::Affine3d toWorld_;
  const Monitor& monitor_;
  std::vector<Spot> spots_;
  double cellsCaused_ = 0;
  Vector3 lastCrossing_ = Vector3::Zero();
  std::optional<Vector3> bluntedAt_;
};

} // namespace igapml::meshing
