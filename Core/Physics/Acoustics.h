#pragma once

#include "Domain/Model.h"
#include "Fem/Form.h"

// The weak form of sound in fluids: find p such that a(p, q) = l(q) for all q, where
//
//     a(p, q) = sum over fluids of  rho0/rho  integral of (grad p . grad q - k^2 p q) dV
//             - sum over impedance surfaces of  i b rho0/rho  integral of p q dS.
//
// rho0 is the open fluid's density, and on a surface rho is that of the fluid outside. The weight
// 1/rho makes the normal velocity continuous between fluids, and a rigid surface needs no term. On
// a soft one p and q are zero. In the layer, the open fluid's term is taken over the stretched
// coordinates. No function is conjugated, so the matrix is complex symmetric. Scattering.h has l,
// and Elasticity.h the terms of solids.
//
// A seabed is one more fluid, which reaches into the layer. A rigid floor needs no term, and on the
// sea surface p and q are zero. A solid slides on the one, and is free at the other.
//
// An impedance that covers a fluid or a solid is a layer without mass, which is squeezed at p / Z:
// its term adds to those of the bare surface. Under a soft cover a solid is free, and under a rigid
// one it is clamped.

namespace igapml::physics {

fem::Form acousticForm(const domain::Model& model);

} // namespace igapml::physics
