#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// A domain around the same bodies whose error is several times smaller: of a higher degree, and
/// finer than both this one and the automatic mesh, whatever advanced settings this one has.
Domain enriched(const Domain& domain, const Monitor& monitor = {});

} // namespace igapml::domain
