#pragma once

#include "Meshing/Cells.h"
#include "Meshing/Requests.h"
#include "Meshing/Surface/CurvedSurface.h"
#include "Meshing/Volume/OffsetHull.h"

namespace igapml::meshing {

struct Curved {
  Cells cells;
  double smallestJacobian = 0;
  /// Where cells could not take their faces' curves, with the length of the edges there.
  std::vector<Spot> trouble;
  /// False if there is trouble, unless flattening the cells there has mended it.
  bool valid = false;
};

/// Curves straight cells to the parts' faces. `surfaces` has each part's triangles in the order of
/// its curved surface, then the planes', and then the outer surface's.
Curved curveCells(Tetrahedra straight, const std::vector<std::vector<Triple>>& surfaces,
                  const std::vector<CurvedSurface>& curvedSurfaces, const OuterSurface& outer,
                  int degree, bool mayFlatten, const std::function<void()>& meanwhile);

} // namespace igapml::meshing
