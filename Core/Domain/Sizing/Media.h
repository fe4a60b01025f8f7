#pragma once

#include "Domain/Domain.h"

#include <optional>

// What the parts' materials ask of a mesh and of a solve.

namespace igapml::domain {

bool allRigid(const Domain& domain);
/// The least width [m] of the solids that hold a cavity or another body; 0 if none does.
double wallWidth(const Domain& domain);

/// Whether every part is a fluid, and the outermost are so like the open one that the echo could
/// drown in the mesh's error in the incident wave.
bool nearlyTransparent(const Domain& domain);

/// The far field's rough size, over that of a soft body's; at most 1.
double echoStrength(const Domain& domain, double wavenumber);
/// Whether the echo is so weak beside the lifting that rounding could reach it.
bool nearRounding(const Domain& domain, double wavenumber);

/// How many times shorter than the open fluid's the waves in a region are, or their decay, at the
/// domain's own frequency.
double slownessOf(const Domain& domain, int region);

/// The largest wavenumber along any interface, or along one, over the open fluid's.
double surfaceSlowness(const Domain& domain);
double surfaceSlowness(const Domain& domain, int tag);
/// The first of those, but for the waves of solids, which no source makes by itself.
double drivingSlowness(const Domain& domain);

/// The share of the usual error that the mesh must aim at, since resonances magnify it.
double materialMargin(const Domain& domain);

/// Throws InputError for a medium too unlike the open one. Warns of a fluid that has a gas's speed
/// with water's density, or the reverse, where that bears on any echo.
void checkMedia(Domain& domain);
/// One of its checks, which waits for the mesh where bodies touch.
void checkInterfaces(const Domain& domain);

/// That warning for the open fluid's density, to which a vibrating body's sound is proportional.
std::optional<std::string> densityWarning(const Settings& settings);

} // namespace igapml::domain
