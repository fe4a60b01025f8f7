#pragma once

#include "Physics/Scattering.h"

namespace igapml::helmholtz {

/// The far field's rough relative error from the mesh's mistuning of the waves in fluid parts and
/// cavities. That is about twice the quality factor, the energy stored there over the energy lost
/// in a radian, times the relative error of the wavenumber. A trapped wave makes it as large as it
/// likes.
double resonanceError(const physics::Scattering& scattering, const physics::Background& background,
                      const physics::Scattering::Field& field);

using Probes = std::vector<std::unique_ptr<physics::Background>>;

/// Plane waves that excite the resonances which a sweep at this one's elevation does: a wave along
/// an axis or a mirror plane leaves most of them silent. None if nothing in the domain can ring.
Probes sweepProbes(const physics::Background& wave);

/// For the frequencies [Hz] at which that error is over the promise.
std::string resonanceWarning(const std::vector<double>& frequencies);

} // namespace igapml::helmholtz
