#pragma once

#include "Geometry/Body.h"
#include "Meshing/Zones/FacetFinder.h"

#include <optional>

// A zone is where one of a body's conditions holds, and has that condition's number. Points are in
// the world.
namespace igapml::meshing {

/// The zone of the surface that no condition selects.
inline constexpr int bareZone = -1;
/// That of a piece of meridian whose rings pass through several.
inline constexpr int severalZones = -2;

/// Flat triangles close to all of a body's surface, with the values of its array Face.
geometry::Facets numberedFacets(const geometry::Body& body);

/// For a ball or a half space: about how far a point is inside it [m]. It is quadratic in the
/// point.
double depthIn(const geometry::Selection& selection, const Vector3& point);

/// Whether a selection has such a depth.
inline bool isSpatial(const geometry::Selection& selection) {
  return selection.kind == geometry::Select::Ball || selection.kind == geometry::Select::HalfSpace;
}

class Zones {
public:
  /// The body must outlive it.
  explicit Zones(const geometry::Body& body);
  Zones(const Zones&) = delete;
  Zones& operator=(const Zones&) = delete;

  const std::vector<geometry::SurfaceCondition>& conditions;
  /// A point this far outside a ball or a half space [m] is in it, so that a face in its plane is.
  const double slack;
  /// How closely the borders between zones are known [m].
  const double precision;

  /// The Face at a point of the surface; 0 if no condition asks for faces.
  [[nodiscard]] int faceAt(const Vector3& point) const;
  [[nodiscard]] int at(const Vector3& point, int face) const;
  [[nodiscard]] int at(const Vector3& point) const { return at(point, faceAt(point)); }

  /// A stretch of a ring, between two angles [rad].
  struct Sector {
    double from = 0;
    double to = 0;
    int zone = bareZone;
  };
  /// Those of the ring centre + cos(angle) first + sin(angle) second, from 0 to 2 pi.
  [[nodiscard]] std::vector<Sector> around(const Vector3& centre, const Vector3& first,
                                           const Vector3& second) const;

private:
  geometry::Facets facets_;
  std::optional<FacetFinder> finder_;
};

/// A stretch of a meridian, between two parameters, whose rings all pass through the same zones.
struct Belt {
  double from = 0;
  double to = 1;
  /// Rising.
  std::vector<int> zones;
};
/// Those of one piece of meridian, which `toWorld` puts in its place.
std::vector<Belt> beltsAlong(const spline::Patch& piece, const Zones& zones,
                             const Eigen::Affine3d& toWorld);

} // namespace igapml::meshing
