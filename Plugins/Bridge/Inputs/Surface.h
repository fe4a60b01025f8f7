#pragma once

#include "Geometry/Facets/CellFaces.h"

class vtkDataSet;

namespace igapml::bridge {

/// The surface cells of a data set and the outer faces of its volume cells, and then those of its
/// ghost cells. It came through the property named `input`, of which it may be the `onlyPiece`.
std::vector<geometry::CellFaces> facesOf(vtkDataSet& data, const std::string& input,
                                         bool onlyPiece);

/// Throws InputError unless VTK's filters can be trusted with its cells.
void requireSoundMesh(vtkDataSet& data, const std::string& input);

/// Whether it has cells of the second order.
bool hasCurvedCells(vtkDataSet& data);

} // namespace igapml::bridge
