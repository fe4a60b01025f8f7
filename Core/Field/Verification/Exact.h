#pragma once

#include "Helmholtz/Solution.h"
#include "Physics/Background/Monopoles.h"

#include <functional>

namespace igapml::field {

/// The scattered pressure at a point in local coordinates.
using ExactField = std::function<physics::Pressure(const Vector3&)>;

/// At the shown frequency: the interior sources' own field, or the series for one sphere in a plane
/// wave or pulsating.
/// Throws InputError if neither applies.
ExactField exactField(const helmholtz::Solution& solution);

} // namespace igapml::field
