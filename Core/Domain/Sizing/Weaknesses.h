#pragma once

#include "Domain/Domain.h"

// Where a mesh may miss its promise, for the solver's warnings. Wavenumbers are the open fluid's.

namespace igapml::domain {

/// Whether it has a fluid body, or could have a cavity, which a lofted one cannot.
bool mayRing(const Domain& domain);

/// The relative error of the wavenumber on it.
double mistuning(const Domain& domain, double wavenumber);

/// Whether it is fine enough for a wave that runs along the whole body.
bool hasMarginForGrazing(const Domain& domain, double wavenumber);

/// Whether the echo is so weak beside the lifting that rounding could reach it.
bool nearRounding(const Domain& domain, double wavenumber);

/// The least depth of an interior source, in elements.
double interiorClearance(const Domain& domain);

} // namespace igapml::domain
