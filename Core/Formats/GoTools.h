#pragma once

#include "Spline/Patch.h"

#include <string>

namespace igapml::formats {

/// The spline surfaces (class 200) of a GoTools .g2 file, which names no unit.
std::vector<spline::Patch> readGoTools(const std::string& fileName);

} // namespace igapml::formats
