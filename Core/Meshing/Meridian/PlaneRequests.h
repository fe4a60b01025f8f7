#pragma once

#include "Meshing/Requests.h"

namespace igapml::meshing::plane {

/// A polygon with holes, for the worker to fill with triangles.
struct Polygon {
  /// The numbers of points in order; the first loop is the outer one.
  std::vector<std::vector<int>> loops;
  double length = 0;
};

struct FillRequest {
  std::vector<Vector3> points{};
  std::vector<Polygon> polygons{};
  /// Of the Spacing, whose sources are the polygons' sides.
  double slope = 0;
  int attempt = 0;
  /// Its other sources, which may be off the plane.
  std::vector<Spot> spots{};
};

struct Triangles {
  /// Those of the request come first.
  std::vector<Vector3> points;
  std::vector<std::array<int, 3>> corners;
  /// For each triangle, the number of its polygon.
  std::vector<int> polygons;
};

template <class Stream>
void transfer(Stream& stream, Polygon& polygon) {
  transferAll(stream, polygon.loops, polygon.length);
}

template <class Stream>
void transfer(Stream& stream, FillRequest& request) {
  transferAll(stream, request.points, request.polygons, request.slope, request.attempt,
              request.spots);
}

template <class Stream>
void transfer(Stream& stream, Triangles& triangles) {
  transferAll(stream, triangles.points, triangles.corners, triangles.polygons);
}

/// The polygons that some sides bound. `following` has the end of the side from each point, which
/// has the polygon on its left.
std::vector<Polygon> polygonsOf(const std::vector<Vector3>& points, std::map<int, int> following,
                                double length);

/// The triangles turn anticlockwise. `cells` is the most that there may be.
Triangles fillPolygons(FillRequest request, double cells, const std::string& stage,
                       const Monitor& monitor);

} // namespace igapml::meshing::plane
