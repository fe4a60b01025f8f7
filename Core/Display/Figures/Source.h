#pragma once

#include "Field/Shown.h"

namespace igapml::display {

/// Where the source stands as seen from the bodies' centre, about which figures are drawn. None if
/// there is not just one, or if it is at that centre.
inline std::optional<physics::Bearing> bearingFromBodies(const helmholtz::Solution& solution) {
  const auto background = field::backgroundOf(solution, field::shownFrequency(solution));
  const Vector3 toward = background->sourceFrom(solution.domain.origin);
  if (solution.settings.excitation.kind != helmholtz::ExcitationKind::PointSource) {
    return background->bearing();
  }
  if (toward.norm() <= field::pointRounding(solution.domain)) {
    return std::nullopt;
  }
  return physics::Bearing{
      std::fmod(std::atan2(toward.y(), toward.x()) / radiansPerDegree + 360, 360),
      std::atan2(toward.z(), toward.head<2>().norm()) / radiansPerDegree};
}

} // namespace igapml::display
