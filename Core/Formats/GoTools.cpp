#include "Formats/GoTools.h"

#include "Base/Text.h"
#include "Formats/Words.h"
#include "Spline/Refine.h"

namespace igapml::formats {
namespace {

constexpr int surfaceClass = 200;

void readHeader(Words& words) {
  const int kind = words.integer("a GoTools class number", 0, 9999);
  if (kind != surfaceClass) {
    const char* name = kind == 700   ? "a spline solid"
                       : kind == 210 ? "a trimmed surface"
                       : kind < 200  ? "a curve"
                       : kind < 300  ? "an analytic surface"
                                     : "not a surface";
    words.fail(text("class ", kind, " is ", name,
                    ". Only spline surfaces (class 200) are read; export the body's boundary as "
                    "those."));
  }
  words.integer("the major version", 1, 1);
  words.integer("the minor version", 0, 99);
  for (int extra = words.integer("the count of colour values", 0, 16); extra > 0; --extra) {
    words.number("a colour value");
  }
}

/// With its range mapped to [0, 1]; knots that are not clamped lie outside that.
spline::Basis readBasis(Words& words) {
  const int size = words.integer("the number of control points", 2, 1000000);
  const int order = words.integer("the order", 2, std::min(size, spline::maximumDegree + 1));
  words.requireRoom(size + order, "a knot vector");
  spline::Basis basis{order - 1, std::vector<double>(size + order)};
  for (int i = 0; i < size + order; ++i) {
    basis.knots[i] = words.number("a knot");
    if (i > 0 && basis.knots[i] < basis.knots[i - 1]) {
      words.fail(text("the knots must not decrease; ", size, " control points of order ", order,
                      " need ", size + order, " of them."));
    }
  }
  const double start = basis.knots[order - 1];
  const double range = basis.knots[size] - start;
  if (!(range > 0) || !std::isfinite(range)) {
    words.fail("the knots span no range; the last must be greater than the first.");
  }
  for (double& knot : basis.knots) {
    knot = (knot - start) / range;
  }
  return basis;
}

spline::Basis clamped(const spline::Basis& basis) {
  spline::Basis result = basis;
  for (double& knot : result.knots) {
    knot = std::clamp(knot, 0.0, 1.0);
  }
  return result;
}

spline::Patch readSurface(Words& words) {
  words.integer("the dimension of space", 3, 3);
  const bool rational = words.integer("the rational flag", 0, 1) == 1;
  spline::Patch patch;
  spline::Bases bases;
  for (int d = 0; d < 2; ++d) {
    patch.bases[d] = readBasis(words);
    bases[d] = clamped(patch.bases[d]);
    if (!spline::valid(bases[d])) {
      words.fail("a knot is repeated so often that the surface is not continuous. Split the patch "
                 "there.");
    }
  }
  const auto [rows, columns, layers] = patch.extents();
  words.requireRoom(3.0 * rows * columns, "the control points");
  patch.net.resize(4, static_cast<Index>(rows) * columns);
  // The file's first index runs fastest, and its coordinates are multiplied by the weight.
  for (int i = 0; i < rows * columns; ++i) {
    auto point = patch.net.col(i % rows * columns + i / rows);
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = words.number("a control point's coordinate");
    }
    point[3] = rational ? words.number("a weight") : 1;
    if (point[3] <= 0) {
      words.fail(text("a weight is ", point[3], "; weights must be positive."));
    }
  }
  return spline::refined(patch, bases);
}

} // namespace

std::vector<spline::Patch> readGoTools(const std::string& fileName) {
  Words words(fileName);
  std::vector<spline::Patch> patches;
  do {
    readHeader(words);
    patches.push_back(readSurface(words));
  } while (!words.atEnd());
  return patches;
}

} // namespace igapml::formats
