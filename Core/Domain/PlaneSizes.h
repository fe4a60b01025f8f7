#pragma once

#include "Domain/Resolution.h"
#include "Meshing/Mesher.h"

// Cells in the meridian plane are cheap, and the bodies that need them have hollows that resonate,
// so they get a wider margin than tetrahedra. The figures are fitted to measured errors.

namespace igapml::domain {

/// As cellResolution.
Resolution planeResolution(const Domain& domain);

/// Sets how the sizes follow curves and edges. `scale` is the cells' length over the usual one.
void gradePlane(const Domain& domain, double scale, meshing::Sizes& sizes);

} // namespace igapml::domain
