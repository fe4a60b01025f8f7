#include "Helmholtz/Forecast/Excited.h"

#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Fem/Symmetry/Modes.h"
#include "Physics/Background/Background.h"

namespace igapml::helmholtz {
namespace {

/// Waves stay in a fluid whose impedance is this many times more or less than that around it.
constexpr double trappingContrast = 3;

bool isUpright(const domain::Domain& domain, int axis) {
  return domain.axes.col(axis).head<2>().norm() < 1e-9;
}

bool traps(const domain::Domain& domain, int region) {
  const int outside = domain.parts[region - meshing::firstInterior].outside;
  const auto impedance = [&](int of) {
    const domain::Medium medium = domain.medium(of);
    return 1 / (medium.slowness * medium.lightness);
  };
  return region != domain.seabed() &&
         domain.parts[region - meshing::firstInterior].material.fluid() &&
         (domain.solid(outside) ||
          std::abs(std::log(impedance(region) / impedance(outside))) > std::log(trappingContrast));
}

} // namespace

double systemsExcited(const domain::Domain& domain, const Settings& settings, double frequency,
                      bool withSweep) {
  const auto background = physics::makeBackground(domain, {settings.excitation}, frequency);
  const bool swept = withSweep && settings.monostaticSweep;
  const bool level = settings.excitation.elevation == 0 && settings.sweepElevations.empty();
  const bool even = background->vibrates() && !physics::hasVelocities(domain);
  const Vector3 toward = domain.axes.transpose() * background->sourceFrom(domain.origin);
  if (!domain.axial) {
    double parities = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const bool inPlane = swept ? level && isUpright(domain, axis)
                                 : even || std::abs(toward[axis]) < 1e-9 * toward.norm();
      parities *= domain.mirrors[axis] && !inPlane ? 2 : 1;
    }
    return parities;
  }
  const double k = domain.wavenumber(frequency);
  const bool alongAxis = even || toward.tail<2>().norm() < 1e-9 * toward.norm();
  const Vector3 vector =
      swept && !isUpright(domain, 0)
          ? Vector3(0, k, 0)
          : background->waveVector().value_or(alongAxis ? Vector3(k, 0, 0)
                                                        : Vector3(0, k + 2 / domain.girth, 0));
  return 1 + fem::highestModeOf(domain, vector);
}

double sweepLoads(const domain::Domain& domain, const Settings& settings, double frequency) {
  const double size = domain.wavenumber(frequency) * domain.radius;
  return !settings.monostaticSweep ? 0
         : !domain.axial           ? 1.6 * size + 12
         : isUpright(domain, 0)    ? 1
                                   : 2.1 * size + 16;
}

bool hasRingingFluid(const domain::Domain& domain) {
  for (int part = 0; part < count(domain.parts); ++part) {
    const int region = meshing::firstInterior + part;
    if (traps(domain, region) && domain.medium(region).slowness > 2) {
      return true;
    }
  }
  return false;
}

double resonancesBelow(const domain::Domain& domain, const MeshCounts& counts, double frequency,
                       double systems) {
  // The highest modes barely reach the body.
  const double modes = std::max(1.0, 0.55 * systems);
  double resonances = 0;
  for (int region = meshing::firstInterior; region < count(counts.boxes); ++region) {
    const Vector3 sides = counts.boxes[region].sizes().cwiseMax(0);
    if (domain.solid(region)) {
      // Those of waves along its surface, of which half are too damped or too weak to matter.
      const double k = domain.wavenumber(frequency) * domain::surfaceSlowness(domain);
      const double area = 1.3 * sides.dot(Vector3(sides.y(), sides.z(), sides.x()));
      resonances += domain.axial ? 0.5 * modes * (sides.x() + 2 * sides.y()) * k / pi
                                 : 0.5 * area * k * k / (4 * pi);
    } else if (traps(domain, region)) {
      const double k = domain.wavenumber(frequency) * domain.medium(region).slowness;
      resonances += domain.axial ? 0.5 * modes * sides.x() * sides.y() * k * k / (4 * pi)
                                 : 0.5 * sides.prod() * k * k * k / (6 * pi * pi);
    }
  }
  return resonances;
}

} // namespace igapml::helmholtz
