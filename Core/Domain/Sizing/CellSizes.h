#pragma once

#include "Domain/Domain.h"
#include "Meshing/Mesher.h"

namespace igapml::domain {

/// What the cells must keep to, at the domain's fineness.
meshing::Sizes cellSizes(const Domain& domain);

} // namespace igapml::domain
