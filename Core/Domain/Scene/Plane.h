#pragma once

#include "Domain/Domain.h"

#include <optional>

namespace igapml::domain {

/// A floor or the sea surface, in the world.
struct Plane {
  enum class Kind { Rigid, Soft, Seabed };
  Kind kind = Kind::Rigid;
  /// Its z [m].
  double level = 0;

  /// 1 if the water is above it, and -1 if below.
  [[nodiscard]] double up() const { return kind == Kind::Soft ? -1 : 1; }
  /// Whether nothing lies beyond it. An image then stands for it, with the sign `up`.
  [[nodiscard]] bool mirrors() const { return kind != Kind::Seabed; }
  /// How far a point is from it on the water's side [m].
  [[nodiscard]] double heightOf(const Vector3& point) const { return up() * (point.z() - level); }
  [[nodiscard]] Vector3 imageOf(const Vector3& point) const {
    return {point.x(), point.y(), 2 * level - point.z()};
  }
  /// Whether the direction at this elevation leads into it.
  [[nodiscard]] bool hides(double elevation) const { return up() * elevation < 0; }

  /// For messages: itself, where its far side is, and the property that places it.
  [[nodiscard]] const char* name() const {
    return kind == Kind::Rigid ? "floor" : kind == Kind::Soft ? "sea surface" : "seabed";
  }
  [[nodiscard]] const char* beyond() const { return up() > 0 ? "below" : "above"; }
  [[nodiscard]] const char* property() const { return up() > 0 ? "FloorLevel" : "SeaSurfaceLevel"; }
};

std::optional<Plane> planeOf(const Settings& settings);
inline std::optional<Plane> planeOf(const Domain& domain) {
  return planeOf(domain.settings);
}

geometry::Material seabedMaterial(const Settings& settings);

/// The plane's reflection coefficient for a wave whose wavenumber square to it is `normal`, and the
/// same wavenumber beyond it [rad/m]. Both have no negative imaginary part.
struct Reflection {
  Complex coefficient;
  Complex normalBeyond;
};
Reflection reflectionOf(const Settings& settings, double frequency, Complex normal);

/// The image of a local point, in local coordinates too.
inline Vector3 localImage(const Domain& domain, const Plane& plane, const Vector3& local) {
  return domain.toLocal(plane.imageOf(domain.toWorld(local)));
}

/// For each of these local points, whether it is in a plane that the mesh reaches.
std::vector<bool> inPlane(const Domain& domain, const Eigen::Matrix3Xd& points);

} // namespace igapml::domain
