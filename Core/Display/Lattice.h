#pragma once

#include "Display/Canvas.h"

namespace igapml::display {

/// The positions, and the values as modes x points, on a grid of a block.
using BlockSampler =
    std::function<std::pair<Eigen::Matrix3Xd, Eigen::MatrixXcd>(const spline::Parameters& grid)>;

/// Adds a block whose elements are those of `bases`, or with `surface` its side on the body.
void addBlock(Canvas& canvas, const domain::Block& block, const spline::Bases& bases, bool surface,
              const BlockSampler& sample);

/// The value of a meshed domain's field at each node, nodes x modes, for the cells of a region.
using NodalField = std::function<const Eigen::MatrixXcd&(int region)>;

/// Adds a meshed domain's cells, or their faces on the parts.
void addLattices(Canvas& canvas, bool surface, const NodalField& field);

} // namespace igapml::display
