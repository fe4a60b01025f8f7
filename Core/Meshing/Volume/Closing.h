#pragma once

#include "Meshing/Mesher.h"
#include "Meshing/Requests.h"

#include <map>

namespace igapml::meshing {

/// For each region, the triangles around it, facing out.
using Outlines = std::map<int, std::vector<Triple>>;

inline Triple reversed(const Triple& triangle) {
  return {triangle[0], triangle[2], triangle[1]};
}

/// Closes the outlines that end at some planes, and returns the new triangles, whose new points go
/// into the request. A seabed gets the water's. Every plane after the first is a mirror.
std::vector<Triple> closeAtPlanes(std::span<const Plane> planes, const Sizes& sizes,
                                  Outlines& outlines, FillRequest& request,
                                  const Eigen::Affine3d& toWorld, const Monitor& monitor);

} // namespace igapml::meshing
