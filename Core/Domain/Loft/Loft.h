#pragma once

#include "Domain/Layer/UsersBoundary.h"
#include "Domain/Sizing/Sizing.h"

namespace igapml::domain {

/// Fills the domain's blocks: the fluid from the first loft surface out to the user's boundary, or
/// to the domain's gap if that is null, the layer beyond, and the insides of fluid parts.
void loftBlocks(const std::vector<LoftSurface>& surfaces, const Outline& outline,
                const UsersBoundary* boundary, const Sizing& sizing, Domain& domain);

} // namespace igapml::domain
