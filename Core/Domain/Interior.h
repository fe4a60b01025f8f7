#pragma once

#include "Domain/Hull.h"
#include "Domain/Rulers.h"

// The inside of fluid parts, lofted. `hulls` has every part's, each inside the one before it.

namespace igapml::domain {

/// Throws GeometryError unless straight lines can join each hull to the next, point for point, and
/// the last to a centre if it is a fluid.
void requireLoftableInside(const std::vector<Hull>& hulls, const Domain& domain);

/// The outermost hull's rulers, made fine enough for all. `across` gets the ruler across each
/// fluid part, from within.
Rulers measureHulls(const std::vector<Hull>& hulls, const Resolution& resolution,
                    const Domain& domain, std::vector<Ruler>& across);

/// Adds the blocks inside the fluid parts. `meshes` are the hulls' patches in the mesh's bases.
void loftInteriors(const std::vector<Hull>& hulls,
                   const std::vector<std::vector<spline::Patch>>& meshes, Domain& domain);

} // namespace igapml::domain
