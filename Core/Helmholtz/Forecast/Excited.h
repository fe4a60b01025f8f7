#pragma once

#include "Helmholtz/Forecast/MeshCounts.h"
#include "Helmholtz/Settings.h"

// How much of a model the sources reach, roughly. Frequencies are in Hz.

namespace igapml::helmholtz {

/// The Fourier modes from 0 up, or the parities: for the source alone, or with the sweep too.
double systemsExcited(const domain::Domain& domain, const Settings& settings, double frequency,
                      bool withSweep);

/// The distinct loads of a sweep at one elevation; 0 without one.
double sweepLoads(const domain::Domain& domain, const Settings& settings, double frequency);

/// Whether a fluid inside is so slow, and so unlike what holds it, that it rings.
bool hasRingingFluid(const domain::Domain& domain);

/// The sharp resonances below a frequency, by Weyl's law for the boxes around the regions.
double resonancesBelow(const domain::Domain& domain, const MeshCounts& counts, double frequency,
                       double systems);

} // namespace igapml::helmholtz
