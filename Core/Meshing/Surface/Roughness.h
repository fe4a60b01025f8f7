#pragma once

#include "Meshing/Surface/Tessellation.h"

namespace igapml::meshing {

/// Smooths facets that are rough, as a contour of voxels or a noisy scan is, and keeps their
/// volume. Only points whose edges are all shorter than `grain` move, by no more than those edges
/// are long. Returns how far the surface moved, as a root mean square; 0 if it was not rough.
double smoothRoughness(Tessellation& tessellation, const std::vector<int>& twins, double grain);

} // namespace igapml::meshing
