#pragma once

#include "Display/Mesh.h"

#include <array>

namespace igapml::display {

// Corners that coincide make a simpler cell, or none.

void addQuad(Mesh& mesh, const std::array<int, 4>& corners);
/// The corners are in VTK's order.
void addTetrahedron(Mesh& mesh, const std::array<int, 4>& corners, int region);
void addHexahedron(Mesh& mesh, const std::array<int, 8>& corners, int region);

} // namespace igapml::display
