#pragma once

#include "Geometry/Body.h"

namespace igapml::geometry {

/// [m^2] and [m^3]. The volume leaves out cavities.
struct Measures {
  double area = 0;
  double volume = 0;
};

Measures measuresOf(const Body& body);

} // namespace igapml::geometry
