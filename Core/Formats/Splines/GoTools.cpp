#include "Formats/Parsers.h"

#include "Base/Text.h"
#include "Geometry/Shapes/Profile.h"
#include "Geometry/Shapes/SweptSurfaces.h"

namespace igapml::formats {
namespace {

enum GoToolsClass {
  Curve = 100,
  Surface = 200,
  TrimmedSurface = 210,
  Plane = 250,
  Cylinder = 260,
  Sphere = 270,
  Cone = 280,
  Torus = 290,
  RevolvedCurve = 291,
  Disc = 292,
  PointCloud = 400,
  LineCloud = 410,
  Solid = 700
};

int readHeader(Words& words) {
  const int kind = words.integer("a GoTools class number", 0, 9999);
  words.integer("the major version", 1, 1);
  words.integer("the minor version", 0, 99);
  for (int extra = words.integer("the count of colour values", 0, 16); extra > 0; --extra) {
    words.number("a colour value");
  }
  return kind;
}

/// A curve, a surface or a solid, whose coordinates come multiplied by the weight.
spline::Patch readSpline(Words& words, int directions) {
  const int dimension = words.integer("the dimension of space", directions == 1 ? 2 : 3, 3);
  const bool rational = words.integer("the rational flag", 0, 1) == 1;
  spline::Patch patch;
  for (int d = 0; d < directions; ++d) {
    const int size = words.integer("the number of control points", 2, mostControlPoints);
    const int order = words.integer("the order", 2, std::min(size, spline::maximumDegree + 1));
    patch.bases[d] = readKnots(words, order - 1, size);
  }
  allocateNet(patch, words, dimension);
  for (int i = 0; i < patch.size(); ++i) {
    auto point = listedPoint(patch, i);
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = axis < dimension ? words.number("a control point's coordinate") : 0;
    }
    point[3] = rational ? readWeight(words) : 1;
  }
  return patch;
}

Vector3 readVector(Words& words, std::string_view what) {
  Vector3 vector;
  for (double& coordinate : vector) {
    coordinate = words.number(what);
  }
  return vector;
}

/// A unit vector, made square to the unit vector `other`.
Vector3 readDirection(Words& words, const Vector3& other = Vector3::Zero()) {
  const Vector3 given = readVector(words, "a direction").stableNormalized();
  const Vector3 square = given - other * other.dot(given);
  if (!(square.norm() > 1e-6)) {
    words.fail("a direction has no length, or runs along the surface's other axis.");
  }
  return square.normalized();
}

double readRadius(Words& words, bool mayBeZero = false) {
  const double radius = words.number("a radius");
  if (radius < 0 || (radius == 0 && !mayBeZero)) {
    words.fail(text("a radius is ", radius, "; it must be positive."));
  }
  return radius;
}

std::pair<double, double> readRange(Words& words, double longest = HUGE_VAL) {
  const double from = words.number("the start of a parameter's range");
  const double to = words.number("the end of a parameter's range");
  if (!(to > from) || to - from > longest + 1e-3) {
    words.fail(text("a parameter runs from ", from, " to ", to,
                    "; it must increase, and an angle [rad] must not go round twice."));
  }
  // Files round pi.
  const auto exact = [&](double angle) {
    const double quarters = std::round(angle / (pi / 2)) * (pi / 2);
    return std::isfinite(longest) && std::abs(angle - quarters) < 2e-5 ? quarters : angle;
  };
  return {exact(from), to - from > longest - 2e-5 ? exact(from) + longest : exact(to)};
}

/// Whether the next object's header comes next, or the end. It is asked only where the object's own
/// next number would be a flag or an angle, which is less than any class number.
bool objectEnds(Words words) {
  return words.atEnd() || numberIn(words.peek()) >= Curve;
}

/// Older versions of GoTools leave out the ranges of a whole sphere, torus or turn.
std::pair<double, double> readAngles(Words& words, double from, double to) {
  return objectEnds(words) ? std::pair(from, to) : readRange(words, to - from);
}

/// A flag that is 10 more than its value says that the ranges of the surface's own parameters are
/// given too. They do not change the shape.
void skipOwnRanges(Words& words, int flag, int ranges) {
  for (int left = flag >= 10 ? 2 * ranges : 0; left > 0; --left) {
    words.number("the end of a parameter's range");
  }
}

/// Newer versions end with a flag that says whether the parameters are swapped.
void skipSwapping(Words& words) {
  if (!objectEnds(words)) {
    skipOwnRanges(words, words.integer("the flag for swapped parameters", 0, 11), 2);
  }
}

/// Empty for a surface without bounds.
std::optional<spline::Patch> readAnalytic(Words& words, int kind) {
  words.integer("the dimension of space", 3, 3);
  double radius = kind == Plane || kind == Disc ? 0 : readRadius(words, kind == Cone);
  const double tube = kind == Torus ? readRadius(words) : 0;
  const Vector3 centre = readVector(words, "the surface's location");
  radius = kind == Disc ? readRadius(words) : radius;
  const Vector3 z = readDirection(words);
  const Vector3 x = readDirection(words, z);
  const double slope = kind == Cone ? std::tan(words.number("the cone's angle")) : 0;
  const int flag = kind == Sphere ? 0 : words.integer("a flag", 0, 11);
  const bool bounded = flag % 10 == 1;
  for (int corner = 0; corner < 4 && kind == Disc; ++corner) {
    words.number("the angle of a disc's corner");
  }
  std::optional<spline::Patch> patch;
  if (kind == Plane && bounded) {
    const auto [left, right] = readRange(words);
    const auto [bottom, top] = readRange(words);
    const auto edge = [&, low = bottom, high = top](double u) {
      return geometry::segment(centre + u * x + low * z.cross(x),
                               centre + u * x + high * z.cross(x));
    };
    patch = spline::loft(edge(left), edge(right), 0);
  } else if (kind == Disc) {
    const auto [inner, outer] = readRange(words);
    const auto [from, to] = readRange(words, 2 * pi);
    patch = geometry::turned(geometry::segment(centre + inner * x, centre + outer * x), centre, z,
                             from, to);
  } else if (kind == Sphere || kind == Torus) {
    const auto [from, to] = readAngles(words, 0, 2 * pi);
    const auto [low, high] =
        kind == Sphere ? readAngles(words, -pi / 2, pi / 2) : readAngles(words, 0, 2 * pi);
    patch = geometry::turned(
        kind == Sphere ? geometry::arc(centre, radius * x, radius * z, low, high)
                       : geometry::arc(centre + radius * x, tube * x, tube * z, low, high),
        centre, z, from, to);
  } else if (kind != Plane) {
    const auto [from, to] = readRange(words, 2 * pi);
    if (bounded) {
      const auto [low, high] = readRange(words);
      const auto at = [&](double v) -> Vector3 {
        return centre + (radius + slope * v) * x + v * z;
      };
      patch = geometry::turned(geometry::segment(at(low), at(high)), centre, z, from, to);
    }
  }
  skipOwnRanges(words, flag, bounded || kind == Torus || kind == Disc ? 2 : kind == Plane ? 0 : 1);
  skipSwapping(words);
  return patch;
}

void readRevolvedCurve(Words& words, int line, Contents& contents) {
  words.integer("the dimension of space", 3, 3);
  const Vector3 origin = readVector(words, "the axis's location");
  const Vector3 axis = readDirection(words);
  const spline::Patch curve = spline::swapped(readSpline(words, 1), 0, 1);
  const auto [from, to] = readAngles(words, 0, 2 * pi);
  skipSwapping(words);
  contents.add(geometry::turned(curve, origin, axis, from, to), line, words);
}

} // namespace

Contents readGoTools(const Source& source) {
  Words words(source);
  Contents contents;
  while (!words.atEnd()) {
    const int line = words.line();
    switch (const int kind = readHeader(words)) {
    case Surface:
    case Solid:
      contents.add(readSpline(words, kind == Solid ? 3 : 2), line, words);
      break;
    case Plane:
    case Cylinder:
    case Sphere:
    case Cone:
    case Torus:
    case Disc:
      if (const auto patch = readAnalytic(words, kind)) {
        contents.add(*patch, line, words);
      } else {
        contents.leaveOut("a surface without bounds", line);
      }
      break;
    case RevolvedCurve:
      readRevolvedCurve(words, line, contents);
      break;
    case Curve:
      readSpline(words, 1);
      contents.leaveOut("a curve", line);
      break;
    case PointCloud:
    case LineCloud:
      for (int left = words.integer("the size of a cloud", 0, mostControlPoints) *
                      (kind == LineCloud ? 2 : 1);
           left > 0; --left) {
        readVector(words, "a point");
      }
      contents.leaveOut("a cloud of points or lines", line);
      break;
    default:
      words.fail(text("class ", kind, kind == TrimmedSurface ? ", a trimmed surface," : "",
                      " is not read. Export the body as spline surfaces (class 200), or as STEP."));
    }
  }
  return contents;
}

} // namespace igapml::formats
