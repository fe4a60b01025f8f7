#pragma once

#include "Display/Canvas.h"
#include "Fem/Function.h"

namespace igapml::display {

using BlockSampler = std::function<fem::Samples(const spline::Parameters& grid)>;

/// Adds a block whose elements are those of `bases`, or with `surface` its side on the body.
void addBlock(Canvas& canvas, const domain::Block& block, const spline::Bases& bases, bool surface,
              const BlockSampler& sample);

/// Adds the domain's cells, if it has any, or their faces on the parts.
void addLattices(Canvas& canvas, bool surface, const fem::Function& field);

} // namespace igapml::display
