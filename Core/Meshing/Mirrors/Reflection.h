#pragma once

#include "Meshing/Mesher.h"

namespace igapml::meshing {

/// Adds the image of a mesh of tetrahedra that ends at a mirror. The cells, faces and nodes that it
/// had keep their numbers. Nodes within `rounding` of the plane are shared. Throws AwkwardSurface
/// if an edge and its image would be two with the same ends.
void addImage(const Mirror& mirror, double rounding, Mesh& mesh);

} // namespace igapml::meshing
