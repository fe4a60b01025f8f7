#pragma once

#include "Geometry/Shapes/Profile.h"
#include "Spline/Grid.h"
#include "Support/Chain.h"

/// Bodies for tests of several parts.
namespace igapml::support {

inline geometry::Body moved(const geometry::Body& body, const Vector3& shift,
                            const Vector3& rotation = Vector3::Zero()) {
  return geometry::placed(body, {rotation, shift});
}

inline geometry::Body torus(double radius, double tubeRadius) {
  geometry::ShapeSettings settings;
  settings.shape = geometry::Shape::Torus;
  settings.radius = radius;
  settings.tubeRadius = tubeRadius;
  return geometry::makeShape(settings);
}

/// A Helmholtz resonator, which rings at k = 0.2245.
inline geometry::Body bottle() {
  return profile({-0.7, 0,   -0.7, 0.6, 0.5,  0.6,  0.5,   0.13, 0.9,   0.13,
                  0.9,  0.1, 0.45, 0.1, 0.45, 0.55, -0.65, 0.55, -0.65, 0},
                 10);
}

/// Loose triangles, with three points each, between points on a grid over every patch.
inline geometry::Facets soupOf(const geometry::Body& body, int intervals) {
  const int total = 2 * intervals * intervals * count(body.patches);
  geometry::Facets soup{Eigen::Matrix3Xd(3, 3 * total), Eigen::Matrix3Xi(3, total)};
  int next = 0;
  for (const spline::Patch& patch : body.patches) {
    const std::vector<double> along = spline::evenlySpaced(intervals);
    const Eigen::Matrix3Xd grid = spline::positions(patch, {along, along, {0.5}});
    const int row = intervals + 1;
    for (int cell = 0; cell < intervals * intervals; ++cell) {
      for (const int step : {0, row, row + 1, 0, row + 1, 1}) {
        soup.triangles.data()[next] = next;
        soup.points.col(next++) = grid.col(cell / intervals * row + cell % intervals + step);
      }
    }
  }
  return soup;
}

} // namespace igapml::support
