#include "Helmholtz/Reduction/Delays.h"

#include "Physics/Background/Monopoles.h"

namespace igapml::helmholtz {

Delays delaysOf(const physics::Background& background) {
  const domain::Domain& domain = background.domain;
  const double speed = domain.settings.soundSpeed;
  if (const std::optional<Vector3> wave = background.waveVector()) {
    const std::optional<domain::Plane> plane = domain::planeOf(domain);
    const double detour = plane ? 2 * std::abs(plane->heightOf(domain.origin)) : 0;
    const double slowness = domain.seabed() < 0 ? 1 : domain.medium(domain.seabed()).slowness;
    return {(domain.axes * wave->normalized()).dot(domain.origin) / speed,
            (domain.radius * std::max(1.0, slowness) + detour) / speed};
  }
  const physics::Monopoles sources = background.openSources();
  if (sources.positions.empty()) {
    return {0, domain.radius * std::abs(background.wavenumber) / (pi * background.frequency)};
  }
  const auto length = [](const Vector3& position) { return position.norm(); };
  const auto [nearest, furthest] = std::ranges::minmax(sources.positions, {}, length);
  return {(furthest.norm() + nearest.norm()) / (2 * speed),
          (domain.radius + (furthest.norm() - nearest.norm()) / 2) / speed};
}

} // namespace igapml::helmholtz
