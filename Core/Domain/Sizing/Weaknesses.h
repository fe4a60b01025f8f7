#pragma once

#include "Domain/Domain.h"

// Where a mesh may miss its promise, for the solver's warnings. Wavenumbers are the open fluid's.

namespace igapml::domain {

/// Whether the echo is so weak beside the lifting that rounding could reach it.
bool nearRounding(const Domain& domain, double wavenumber);

/// The least depth of an interior source, in elements.
double interiorClearance(const Domain& domain);

} // namespace igapml::domain
