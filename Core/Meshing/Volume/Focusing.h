#pragma once

#include "Meshing/Cells.h"

namespace igapml::meshing {

/// Draws the nodes of tetrahedra toward their `sharp` corners, as in the quarter-point elements of
/// fracture mechanics. The cells keep their shapes, but their polynomials then follow a singular
/// field far better. A corner is left out if a cell at it would not stay valid.
void focusOnEdges(Cells& cells, std::vector<bool> sharp);

} // namespace igapml::meshing
