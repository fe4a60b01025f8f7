#pragma once

#include "Domain/Settings.h"

#include <tuple>

namespace igapml::domain {

enum class Surrounding { Custom, Air, FreshWater, SeaWater };

/// The settings with a named fluid's sound speed and density: air and fresh water at 20 degrees C,
/// and sea water of salinity 35 at 13 degrees C, near the surface.
inline Settings surroundedBy(Surrounding fluid, Settings settings) {
  auto values = std::tie(settings.soundSpeed, settings.density);
  if (fluid == Surrounding::Air) {
    values = std::tuple(343.0, 1.2);
  } else if (fluid == Surrounding::FreshWater) {
    values = std::tuple(1482.0, 998.0);
  } else if (fluid == Surrounding::SeaWater) {
    values = std::tuple(1500.0, 1026.0);
  }
  return settings;
}

} // namespace igapml::domain
