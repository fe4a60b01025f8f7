#pragma once

#include "Fem/SurfaceQuadrature.h"
#include "Helmholtz/Solution.h"

namespace igapml::field {

/// The mean power [W] that a response's scattered field carries away, into a seabed too. With
/// `total`, that of it and the point sources together. The rule is around the open fluid.
double powerOf(const helmholtz::Solution& solution, const helmholtz::Response& response,
               const fem::SurfaceQuadrature& rule, bool total);

} // namespace igapml::field
