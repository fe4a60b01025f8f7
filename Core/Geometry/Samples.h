#pragma once

#include "Geometry/Seams.h"

namespace igapml::geometry {

/// u x v at each point of a surface; for a meridian, the tangent turned outward.
Eigen::Matrix3Xd areaVectors(const spline::Patch& patch, const spline::Frames& frames);

/// Unit normals. Where the patch is degenerate, as at a pole, their limit from within.
Eigen::Matrix3Xd normals(const spline::Patch& patch, const spline::Parameters& parameters);

/// Points of a surface, one a column.
struct Samples {
  Eigen::Matrix3Xd points;
  Eigen::Matrix3Xd normals;
  /// The area that each stands for; along a meridian, the length.
  Eigen::VectorXd areas;
};

/// Gauss points on at least `intervals` intervals in each direction of each patch.
Samples gaussSamples(const std::vector<spline::Patch>& patches, int intervals);

/// The centroid of a surface, which lies on its every axis and mirror plane.
Vector3 centroid(const Samples& samples);

/// Their share of the enclosed volume, by the divergence theorem.
double volumeShare(const Samples& samples, const Vector3& centre);

/// Parameters that include the knots, and make at least `intervals` intervals.
std::vector<double> spread(const spline::Basis& basis, int intervals);
spline::Parameters spread(const spline::Bases& bases, int intervals);

} // namespace igapml::geometry
