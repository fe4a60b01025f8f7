#pragma once

#include "Base/Numbers.h"

namespace igapml::meshing::plane {

double distanceToSegment(const Vector3& point, const Vector3& from, const Vector3& to);

/// The length that an edge should have at each place: short near some segments, and growing with
/// the distance from them.
class Spacing {
public:
  struct Source {
    Vector3 from;
    Vector3 to;
    double length = 0;
  };

  Spacing() = default;
  Spacing(std::vector<Source> sources, double slope);

  [[nodiscard]] double at(const Vector3& point, double longest) const {
    lower(point, 0, count(sources_), longest);
    return longest;
  }

private:
  struct Bound {
    Eigen::AlignedBox3d box;
    double length = HUGE_VAL;
  };

  void build(int first, int last);
  void lower(const Vector3& point, int first, int last, double& length) const;

  /// A tree: the middle of each range holds a source, and the bound of the whole range.
  std::vector<Source> sources_;
  std::vector<Bound> bounds_;
  double slope_ = 0;
};

/// A polygon with holes, for the worker to fill with triangles.
struct Polygon {
  /// The numbers of points in order; the first loop is the outer one.
  std::vector<std::vector<int>> loops;
  double length = 0;
};

struct FillRequest {
  std::vector<Vector3> points;
  std::vector<Polygon> polygons;
  /// Of the Spacing, whose sources are the polygons' sides.
  double slope = 0;
  int attempt = 0;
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
  transferAll(stream, request.points, request.polygons, request.slope, request.attempt);
}

template <class Stream>
void transfer(Stream& stream, Triangles& triangles) {
  transferAll(stream, triangles.points, triangles.corners, triangles.polygons);
}

} // namespace igapml::meshing::plane
