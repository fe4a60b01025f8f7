#pragma once

#include "Geometry/Body.h"

namespace igapml::formats {

/// Saves a body's patches as GoTools spline surfaces, in metres and to every digit. If it throws,
/// an earlier file of that name is as it was. A body that has shells is refused.
void writeGoTools(const geometry::Body& body, const std::string& fileName);

} // namespace igapml::formats
