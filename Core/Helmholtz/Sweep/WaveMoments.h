#pragma once

#include "Physics/Scattering.h"

// Plane waves of unit amplitude on the open fluid's surfaces, in 3D.

namespace igapml::helmholtz {

/// Of sources at these aspects and one elevation [degrees].
physics::Scattering::WaveLoads planeWaveLoads(const physics::Scattering& scattering,
                                              double frequency, std::span<const double> aspects,
                                              double elevation);

/// The integral over the body of each such wave times its normal derivative.
Eigen::VectorXcd ownIntegrals(const physics::Scattering& scattering, double frequency,
                              std::span<const double> aspects, double elevation);

} // namespace igapml::helmholtz
