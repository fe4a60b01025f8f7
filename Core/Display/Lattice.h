#pragma once

#include "Display/Canvas.h"

namespace igapml::display {

/// The region that a block is drawn as.
inline int drawnRegion(const domain::Block& block) {
  return block.absorbs() ? meshing::layerRegion : block.region;
}

/// The value of a meshed domain's field at each node, nodes x modes, for the cells of a region.
using NodalField = std::function<const Eigen::MatrixXcd&(int region)>;

/// Adds a meshed domain's cells, or their faces on the parts, with `parts` steps along each edge.
void addLattices(Canvas& canvas, const domain::Domain& domain, int parts, bool surface,
                 const NodalField& field);

} // namespace igapml::display
