#pragma once

#include "Physics/Scattering.h"

// Plane waves of unit amplitude on the open fluid's surfaces, in 3D.

namespace igapml::helmholtz {

/// The local wave vectors of sources at these aspects and one elevation [degrees].
std::vector<Vector3> waveVectorsFrom(const domain::Domain& domain, double frequency,
                                     std::span<const double> aspects, double elevation);

physics::Scattering::WaveLoads planeWaveLoads(const physics::Scattering& scattering,
                                              double frequency,
                                              const std::vector<Vector3>& vectors);

/// The integral over the body of each wave times its normal derivative.
Eigen::VectorXcd ownIntegrals(const fem::SurfaceQuadrature& rule,
                              const std::vector<Vector3>& vectors);

} // namespace igapml::helmholtz
