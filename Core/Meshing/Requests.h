#pragma once

#include "Geometry/Transfer.h"
#include "Meshing/Spacing.h"
#include "Meshing/Surface/Tessellation.h"

// What Core asks of the worker that runs Gmsh and Open CASCADE. A request starts with its kind.

namespace igapml::meshing {

inline constexpr const char* mesherProgram = "igapml-mesher";

enum class RequestKind { Fill, Tessellate, FillPlane, Fuse };

using Quadruple = std::array<int, 4>;

/// Closed surfaces of flat triangles, and the regions between them to fill with tetrahedra.
struct FillRequest {
  struct Region {
    /// Its number in Cells.
    int number = 0;
    /// The surfaces that bound it, the outermost first.
    std::vector<int> surfaces;
    double length = 0;
  };
  std::vector<Vector3> points;
  std::vector<std::vector<Triple>> surfaces;
  std::vector<Region> regions;
  std::vector<Spot> spots;
  double growth = 0;
  /// Each attempt runs Gmsh with other settings.
  int attempt = 0;
};

/// Straight cells. The request's points keep their numbers.
struct Tetrahedra {
  std::vector<Vector3> points;
  std::vector<Quadruple> corners;
  std::vector<int> regions;
};

template <class Stream>
void transfer(Stream& stream, Spot& spot) {
  transferAll(stream, spot.point, spot.length);
}

template <class Stream>
void transfer(Stream& stream, FillRequest::Region& region) {
  transferAll(stream, region.number, region.surfaces, region.length);
}

template <class Stream>
void transfer(Stream& stream, FillRequest& r) {
  transferAll(stream, r.points, r.surfaces, r.regions, r.spots, r.growth, r.attempt);
}

template <class Stream>
void transfer(Stream& stream, Tetrahedra& cells) {
  transferAll(stream, cells.points, cells.corners, cells.regions);
}

template <class Stream>
void transfer(Stream& stream, Tessellation& tessellation) {
  transferAll(stream, tessellation.points, tessellation.triangles, tessellation.normals,
              tessellation.middles, tessellation.patches, tessellation.tags);
}

/// Throws WorkerError unless the cells fill each region exactly up to its triangles. `cells` is
/// about how many there will be.
Tetrahedra fillRegions(FillRequest request, double cells, const Monitor& monitor);

} // namespace igapml::meshing
