#pragma once

#include "Domain/Scene/Plane.h"

namespace igapml::domain {

/// The level of the floor or the sea surface under its property's name, by which views draw it.
inline std::map<std::string, double> planeFigures(const Settings& settings) {
  const std::optional<Plane> plane = planeOf(settings);
  return plane ? std::map<std::string, double>{{plane->property(), plane->level}}
               : std::map<std::string, double>();
}

} // namespace igapml::domain
