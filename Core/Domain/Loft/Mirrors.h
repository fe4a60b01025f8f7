#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// Points within this share of the body's radius of each other's reflection are mirror images.
inline constexpr double mirrorTolerance = 1e-8;

/// Axes along the normals of as many square mirror planes through `centre` as the patches have.
Eigen::Matrix3d mirrorAxes(const std::vector<spline::Patch>& patches, const Vector3& centre);

/// Whether each of the planes x = 0, y = 0 and z = 0 takes the patches onto themselves: their
/// control points, and their points at the Greville abscissae.
std::array<bool, 3> findMirrors(const std::vector<spline::Patch>& patches);

} // namespace igapml::domain
