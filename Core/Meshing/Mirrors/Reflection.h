#pragma once

#include "Meshing/Mesher.h"

namespace igapml::meshing {

/// Adds the image of a mesh of tetrahedra that ends at a mirror. The cells, faces and nodes that it
/// had keep their numbers. Nodes within `rounding` of the plane are shared. Throws AwkwardSurface
/// if an edge and its image would be two with the same ends.
void addImage(const Mirror& mirror, double rounding, Mesh& mesh);

/// A reflection turns a simplex inside out, and this order of its nodes turns it back.
std::vector<int> swappedRows(int dimension, int degree);

/// A cell, whose nodes follow those of the first in its list directly or by swappedRows.
struct CellImage {
  int cell = 0;
  bool swapped = false;
};
/// Every cell once, listed with those of its images that are in the same region. `mirrors` says
/// along which axes addImage may have been used.
std::vector<std::vector<CellImage>> cellsByImage(const Cells& cells,
                                                 const std::array<bool, 3>& mirrors);

} // namespace igapml::meshing
