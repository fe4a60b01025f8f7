#pragma once

#include "Fem/SurfaceQuadrature.h"

// Fields that are known in closed form, on a rule's points and in the modes of its rings.
namespace igapml::physics {

/// A pressure and its gradient.
struct Pressure {
  Complex value = 0;
  ComplexVector3 gradient = ComplexVector3::Zero();
};

/// In the modes up to `highest`. `field` takes a local point. On the ring through point q of the
/// rule it has no mode above `content(q)` that matters.
fem::SurfaceWave sampledOn(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                           int highest, const std::function<double(int)>& content,
                           const std::function<Pressure(const Vector3&)>& field);

/// Waves whose vectors are in the world, and whose phases count from the domain's origin.
fem::SurfaceWave sampledOn(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                           const PlaneWaveSum& waves);
/// Such waves at a point that counts from there too.
Pressure pressureOf(const PlaneWaveSum& waves, const Vector3& point);

} // namespace igapml::physics
