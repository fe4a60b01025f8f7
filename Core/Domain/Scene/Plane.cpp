#include "Domain/Scene/Plane.h"

#include "Geometry/Materials/Moduli.h"

namespace igapml::domain {

std::optional<Plane> planeOf(const Settings& settings) {
  if (settings.seaSurface) {
    return Plane{Plane::Kind::Soft, settings.seaSurfaceLevel};
  }
  if (settings.floor == Floor::None) {
    return std::nullopt;
  }
  return Plane{settings.floor == Floor::Rigid ? Plane::Kind::Rigid : Plane::Kind::Seabed,
               settings.floorLevel};
}

geometry::Material seabedMaterial(const Settings& settings) {
  return {geometry::MaterialKind::Fluid, 1, settings.floorSoundSpeed, settings.floorDensity,
          settings.floorAttenuation};
}

Reflection reflectionOf(const Settings& settings, double frequency, Complex normal) {
  if (settings.floor != Floor::Fluid) {
    return {settings.seaSurface ? -1 : 1, normal};
  }
  const double water = 2 * pi * frequency / settings.soundSpeed;
  const Complex seabed = 2 * pi * frequency / settings.floorSoundSpeed *
                         Complex(1, settings.floorAttenuation / geometry::decibelsAtUnitLoss);
  const double lightness = settings.density / settings.floorDensity;
  if (seabed == water) {
    return {(1 - lightness) / (1 + lightness), normal};
  }
  // Snell's law keeps the wavenumber along the plane.
  const Complex square = (seabed - water) * (seabed + water) + normal * normal;
  const Complex beyond = std::sqrt(Complex(square.real(), std::abs(square.imag())));
  return {(normal - lightness * beyond) / (normal + lightness * beyond), beyond};
}

std::vector<bool> inPlane(const Domain& domain, const Eigen::Matrix3Xd& points) {
  std::vector<bool> within(points.cols());
  if (const std::optional<Plane> plane = planeOf(domain); plane && domain.reachesPlane) {
    const double level = plane->level - domain.origin.z();
    for (Index n = 0; n < points.cols(); ++n) {
      within[n] = std::abs(domain.axes.row(2).dot(points.col(n)) - level) < 100 * domain.rounding();
    }
  }
  return within;
}

} // namespace igapml::domain
