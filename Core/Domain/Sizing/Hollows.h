#pragma once

#include "Domain/Domain.h"
#include "Geometry/Contact/Arrangement.h"

namespace igapml::domain {

/// The open fluid within the parts' convex hull, as the side of a cube of that volume, in
/// wavelengths. Waves cross it among the cells, and their errors of phase add up on the way. It is
/// good to some percent of the hull, and 0 where it is too small to matter.
double hollowWidth(const std::vector<geometry::NestedSurface>& parts, const Domain& domain);

} // namespace igapml::domain
