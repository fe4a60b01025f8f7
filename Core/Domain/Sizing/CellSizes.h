#pragma once

#include "Domain/Sizing/Resolution.h"
#include "Meshing/Mesher.h"

namespace igapml::domain {

/// What the cells must keep to, at the domain's fineness and with the cellResolution given.
meshing::Sizes cellSizes(const Domain& domain, const Resolution& resolution);

} // namespace igapml::domain
