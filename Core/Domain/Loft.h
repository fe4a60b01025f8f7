#pragma once

#include "Domain/Sizing.h"
#include "Domain/UsersBoundary.h"

namespace igapml::domain {

/// Fills the domain's blocks: the fluid from the hull out to the user's boundary, or to the
/// domain's gap if that is null, and the layer beyond.
void loftBlocks(const Hull& hull, const Outline& outline, const UsersBoundary* boundary,
                const Sizing& sizing, Domain& domain);

} // namespace igapml::domain
