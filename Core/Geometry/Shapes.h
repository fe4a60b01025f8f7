#pragma once

#include "Geometry/Body.h"

namespace igapml::geometry {

enum class Shape { Sphere, Ellipsoid, Cylinder, CappedCone, BetssiM3, Box, RevolvedProfile, Torus };

/// Lengths in metres. Each shape reads only the settings that apply to it.
struct ShapeSettings {
  Shape shape = Shape::Sphere;
  double radius = 1;
  double tipRadius = 0.5;
  double tubeRadius = 0.25;
  double length = 2;
  Vector3 semiAxes{3, 1, 2};
  Vector3 size{1, 1, 1};
  /// x, r pairs.
  std::vector<double> profile{-1, 0, -0.7, 0.3, 0, 0.45, 0.7, 0.3, 1, 0};
  /// The profile keeps a corner where it turns by more than this [degrees].
  double cornerAngle = 40;
  Placement placement;
};

Body makeShape(const ShapeSettings& settings);

} // namespace igapml::geometry
