#pragma once

#include "Meshing/Requests.h"
#include "Meshing/Volume/Boundaries.h"
#include "Meshing/Volume/OffsetHull.h"

namespace igapml::meshing {

/// The flat triangles around every region that Gmsh fills, which walls are not.
struct Enclosure {
  /// It has a region for each connected piece of one.
  FillRequest request;
  /// The same triangles, each once: those of each part, then the planes', then the outer surface's.
  std::vector<std::vector<Triple>> surfaces;
};

/// Closes the regions with triangles in the planes. Throws WorkerError if Gmsh makes none.
/// `toWorld` only serves to name places in messages.
Enclosure enclose(const Boundaries& boundaries, const OuterSurface& outer, const Sizes& sizes,
                  const Divisions& divisions, const Eigen::Affine3d& toWorld,
                  const Monitor& monitor);

} // namespace igapml::meshing
