#pragma once

#include "Helmholtz/Solution.h"

#include <span>

namespace igapml::field {

/// For each point of the world (x, y, z each), whether nearField has a pressure there. It is much
/// quicker than that, and refuses no point beyond the mesh.
std::vector<char> hasNearField(const helmholtz::Solution& solution, std::span<const double> points,
                               const Monitor& monitor);

} // namespace igapml::field
