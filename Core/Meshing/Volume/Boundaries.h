#pragma once

#include "Meshing/Surface/Surfaces.h"
#include "Meshing/Walls/CellWall.h"

#include <map>

namespace igapml::meshing {

/// The curved faces that Gmsh's cells are to meet, and the walls that lie between some of them.
struct Boundaries {
  /// From surfaces that have been meshed. Throws InputError if a wall is too thick for its body.
  /// `toWorld` also gives the unit of the surfaces and the sizes. If it `mayRefine`, it stops
  /// where smaller faces may let a wall fit, and lists their corners as `awkward`.
  Boundaries(const Surfaces& surfaces, const std::vector<geometry::NestedSurface>& parts,
             const Sizes& sizes, const Eigen::Affine3d& toWorld, bool mayRefine);

  [[nodiscard]] std::vector<Vector3> vertices(int part) const;
  /// The spots, with each that is on a vertex of a wall's inner surface moved to the one above it.
  [[nodiscard]] std::vector<Spot> onOuterSurfaces(std::vector<Spot> spots) const;

  /// For each part, with vertices of its own. The inside of an empty wall has none.
  std::vector<std::vector<Triple>> triangles;
  std::vector<CurvedSurface> curved;
  /// For each part: the interface of each triangle, and for each vertex a number that it shares
  /// with the other parts' that are the same point.
  std::vector<std::vector<Sides>> sides;
  std::vector<std::vector<int>> shared;
  /// For each face of each of the surfaces, its place among the triangles of all parts.
  std::vector<std::vector<int>> places;
  /// By the part of the outer surface.
  std::map<int, CellWall> walls;
  std::vector<std::string> warnings;
  std::vector<Spot> awkward;

private:
  /// Takes a part's faces from a surface whose vertices have the shared numbers from `first` on.
  void take(const Surfaces& surfaces, const Surfaces::Surface& surface, int part, int first);
  void growWall(int part, double thickness, const Sizes& sizes, const Eigen::Affine3d& toWorld,
                bool mayRefine);
};

} // namespace igapml::meshing
