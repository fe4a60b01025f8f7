#include "Geometry/Shapes.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Shapes/Profile.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

using Patches = std::vector<spline::Patch>;

/// Features much smaller than the body would be lost when its patches are joined.
void requireLengths(const std::vector<std::pair<std::string, double>>& lengths) {
  double longest = 0;
  for (const auto& [name, length] : lengths) {
    requirePositive(name, length);
    longest = std::max(longest, length);
  }
  for (const auto& [name, length] : lengths) {
    if (length < 2e-4 * longest) {
      throw InputError(text(name, " is ", length,
                            "; it must be at least 1/5000 of the shape's "
                            "largest dimension, ",
                            longest, "."));
    }
  }
}

void requireLengths(const std::string& name, const Vector3& lengths) {
  requireLengths({{name + " along x", lengths.x()},
                  {name + " along y", lengths.y()},
                  {name + " along z", lengths.z()}});
}

/// The poles lie on z, as in the paper, unless x or y is the only axis of revolution.
Patches ellipsoid(const Vector3& semiAxes) {
  const int polar = semiAxes.x() == semiAxes.y()   ? 2
                    : semiAxes.y() == semiAxes.z() ? 0
                    : semiAxes.z() == semiAxes.x() ? 1
                                                   : 2;
  Eigen::Affine3d map = Eigen::Affine3d::Identity();
  for (int i = 0; i < 3; ++i) {
    map.linear().col(i) = semiAxes.asDiagonal() * Vector3::Unit((polar + i) % 3);
  }
  Patches patches = revolved(
      {quarterArc({-1, 0, 0}, {-1, 1, 0}, {0, 1, 0}), quarterArc({0, 1, 0}, {1, 1, 0}, {1, 0, 0})});
  for (spline::Patch& patch : patches) {
    patch = spline::transformed(patch, map);
  }
  return patches;
}

Patches cappedCone(double radius, double tipRadius, double length) {
  const double half = (radius + length + tipRadius) / 2;
  const Vector3 base(radius - half, radius, 0);
  const Vector3 tip(half - tipRadius, tipRadius, 0);
  return revolved({quarterArc({-half, 0, 0}, {-half, radius, 0}, base), segment(base, tip),
                   quarterArc(tip, {half, tipRadius, 0}, {half, 0, 0})});
}

Patches ringAboutZ(double radius, double tubeRadius) {
  requireLengths({{"Radius", radius}, {"TubeRadius", tubeRadius}});
  if (!(tubeRadius <= 0.999 * radius)) {
    throw InputError(text("TubeRadius is ", tubeRadius, "; it must be at most 0.999 of Radius, ",
                          radius, ", to leave a hole."));
  }
  const Vector3 centre(0, radius, 0);
  Patches meridian;
  for (Vector3 from(-tubeRadius, 0, 0); count(meridian) < 4;) {
    const Vector3 to(from.y(), -from.x(), 0);
    meridian.push_back(quarterArc(centre + from, centre + from + to, centre + to));
    from = to;
  }
  Eigen::Affine3d map = Eigen::Affine3d::Identity();
  map.linear() << Vector3::UnitZ(), Vector3::UnitX(), Vector3::UnitY();
  return transformed(Body{revolved(meridian)}, map).patches;
}

Patches cuboid(const Vector3& size) {
  const auto edge = [&](double x, double z) {
    return segment(Vector3(x, -1, z).cwiseProduct(size) / 2,
                   Vector3(x, 1, z).cwiseProduct(size) / 2);
  };
  const spline::Patch solid = spline::loft(spline::loft(edge(-1, -1), edge(1, -1), 0),
                                           spline::loft(edge(-1, 1), edge(1, 1), 0), 2);
  Patches faces;
  for (int face = 0; face < 6; ++face) {
    faces.push_back(spline::swapped(spline::side(solid, face / 2, face % 2), face / 2, 2));
  }
  return faces;
}

Patches patchesOf(const ShapeSettings& s) {
  switch (s.shape) {
  case Shape::Sphere:
    requirePositive("Radius", s.radius);
    return ellipsoid(Vector3::Constant(s.radius));
  case Shape::Ellipsoid:
    requireLengths("SemiAxes", s.semiAxes);
    return ellipsoid(s.semiAxes);
  case Shape::Cylinder: {
    requireLengths({{"Radius", s.radius}, {"Length", s.length}});
    const double x = s.length / 2;
    return revolved({segment({-x, 0, 0}, {-x, s.radius, 0}),
                     segment({-x, s.radius, 0}, {x, s.radius, 0}),
                     segment({x, s.radius, 0}, {x, 0, 0})});
  }
  case Shape::CappedCone:
    requireLengths({{"Radius", s.radius}, {"TipRadius", s.tipRadius}, {"Length", s.length}});
    return cappedCone(s.radius, s.tipRadius, s.length);
  case Shape::BetssiM3:
    return cappedCone(5, 3, 41);
  case Shape::Box:
    requireLengths("Size", s.size);
    return cuboid(s.size);
  case Shape::RevolvedProfile:
    return revolved(meridianThrough(s.profile, s.cornerAngle));
  case Shape::Torus:
    return ringAboutZ(s.radius, s.tubeRadius);
  }
  throw InputError("Shape is not one of the built-in shapes.");
}

} // namespace

Body makeShape(const ShapeSettings& settings) {
  return placed(makeBody(patchesOf(settings)), settings.placement);
}

} // namespace igapml::geometry
