#pragma once

#include "Helmholtz/Solution.h"

namespace igapml::field {

/// One row against the exact solution at the shown frequency: Unknowns, EnergyError, VolumeError,
/// SurfaceError, BestVolumeError and BestSurfaceError, all relative.
/// Throws InputError unless exactField has one. Only the open fluid is compared.
Table solutionError(const helmholtz::Solution& solution, const Monitor& monitor = {});

} // namespace igapml::field
