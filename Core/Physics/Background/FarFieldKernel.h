#pragma once

#include "Physics/Background/Background.h"

// By reciprocity, the far field toward a receiver is the scattered field on the bodies, tested with
// the background G of a unit plane wave that comes from the receiver. With n into the open fluid,
//
//     p0 = 1/(4 pi)  integral of (p dG/dn - G dp/dn) rho0/rho dS.

namespace igapml::physics {

/// p0 [Pa m] toward each aspect [degrees] at one elevation, with phases measured from the domain's
/// origin. `pressure` is p at the rule's points, and `flux` is -dp/dn times their areas.
Eigen::VectorXcd farFieldOf(const domain::Domain& domain, double frequency,
                            const fem::SurfaceQuadrature& rule, const Eigen::MatrixXcd& pressure,
                            const Eigen::MatrixXcd& flux, std::span<const double> aspects,
                            double elevation);

} // namespace igapml::physics
