#pragma once

#include "Domain/Settings.h"
#include "Geometry/Contact/Arrangement.h"

namespace igapml::domain {

/// Gives each solid that has a Thickness its inner surface, as the next part. That holds its
/// Filling, and any bodies that were inside. A body that lines the wall all over takes its place.
/// Throws an Error if the wall is too thick, or if a body is in it or in a vacuum.
std::vector<geometry::NestedSurface> withWalls(const std::vector<geometry::NestedSurface>& parts,
                                               const Settings& settings, const Monitor& monitor);

/// As Part::width, for one of those parts.
double widthOf(const std::vector<geometry::NestedSurface>& parts, int part);

} // namespace igapml::domain
