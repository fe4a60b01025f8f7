#pragma once

#include "Meshing/Cells.h"
#include "Meshing/Zones/Zones.h"

#include <span>

namespace igapml::meshing {

/// What lies beyond a rigid floor or the sea surface.
inline constexpr int noRegion = -1;

/// Points of a mesh that are closer to a plane than this, over its size, are in it.
inline constexpr double inPlane = 1e-11;

/// Where a mesh ends or changes its region: a floor, the sea surface or a mirror plane.
struct Plane {
  /// The unit normal points into the water.
  Vector3 normal = Vector3::UnitZ();
  double offset = 0;
  /// The region of a seabed.
  int beyond = noRegion;
  /// Whether the pressure is zero on it.
  bool soft = false;
  /// Whether the mesh goes on beyond it as its own image.
  bool mirror = false;

  [[nodiscard]] bool cutsOff() const { return beyond == noRegion; }
  [[nodiscard]] double heightOf(const Vector3& point) const { return normal.dot(point) - offset; }
  [[nodiscard]] Vector3 footOf(const Vector3& point) const {
    return point - heightOf(point) * normal;
  }
  [[nodiscard]] Vector3 imageOf(const Vector3& point) const {
    return point - 2 * heightOf(point) * normal;
  }
  /// For a mesh that is one unit across.
  [[nodiscard]] bool holds(const Vector3& point) const {
    return std::abs(heightOf(point)) < inPlane;
  }
};

/// A coordinate plane in which the parts are symmetric. Only its positive side is meshed.
struct Mirror {
  int axis = 0;
  /// For each part, the one that is its image.
  std::vector<int> images;
  /// The furthest that they are from their images, over the size of the whole.
  double mismatch = 0;

  [[nodiscard]] Plane plane() const { return {.normal = Vector3::Unit(axis), .mirror = true}; }
};

/// What divides the parts' surfaces into several interfaces. The lists are by part, or are empty.
struct Divisions {
  std::optional<Plane> plane{};
  /// As in geometry::NestedSurface.
  std::vector<std::vector<int>> touching{};
  /// Null where a part has no conditions.
  std::vector<const Zones*> zones{};
  /// In three dimensions only. They are square to the plane.
  std::vector<Mirror> mirrors{};

  /// The plane, if there is one, and then the mirrors.
  [[nodiscard]] std::vector<Plane> planes() const {
    std::vector<Plane> all(plane ? 1 : 0, plane.value_or(Plane()));
    for (const Mirror& mirror : mirrors) {
      all.push_back(mirror.plane());
    }
    return all;
  }

  [[nodiscard]] std::span<const int> neighboursOf(int part) const {
    return part < count(touching) ? touching[part] : std::span<const int>();
  }
  [[nodiscard]] const Zones* zonesOf(int part) const {
    return part < count(zones) ? zones[part] : nullptr;
  }
  /// The region of a point inside a part, or in none if that is -1, on either side of the plane.
  [[nodiscard]] int regionOf(int part, bool beyond) const {
    if (plane && beyond && (part < 0 || plane->cutsOff())) {
      return plane->beyond;
    }
    return part < 0 ? openFluid : firstInterior + part;
  }
};

/// What sets one interface apart from the others.
struct Sides {
  /// The part behind it, and the region that its normal points into.
  int part = 0;
  int outside = openFluid;
  /// Rising. There are several only where the rings of a meridian pass through them.
  std::vector<int> zones{bareZone};

  [[nodiscard]] int inside() const { return firstInterior + part; }
  auto operator<=>(const Sides&) const = default;
};

/// The place of an interface in a list, to which it is added if it is new.
inline int numberOf(const Sides& sides, std::vector<Sides>& list) {
  const auto number = static_cast<int>(std::ranges::find(list, sides) - list.begin());
  if (number == count(list)) {
    list.push_back(sides);
  }
  return number;
}

/// Where interfaces meet, the field is taken to be as singular as at an edge that turns by at least
/// this [rad].
inline constexpr double bendOfRim = 0.5;

/// A place where two things touch only at a point or along a line, so that the mesh has joined them
/// over a small patch. One of the regions may be `noRegion`.
struct Graze {
  Vector3 point;
  std::array<int, 2> regions{};
};
/// The fluid between them narrows at less than this angle [rad].
inline constexpr double grazingAngle = 0.15;

} // namespace igapml::meshing
