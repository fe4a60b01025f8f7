#include "Formats/Splines/Contents.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Spline/Refine.h"

#include <algorithm>

namespace igapml::formats {
namespace {

/// The ends of a basis's domain, and the knots between them at which it is not continuous.
std::vector<double> continuousStretches(const spline::Basis& basis) {
  std::vector<double> ends{basis.knots[basis.degree]};
  const double last = basis.knots[basis.size()];
  for (const double knot : spline::breaks(basis)) {
    if (knot > ends[0] && knot < last && spline::multiplicity(basis, knot) > basis.degree) {
      ends.push_back(knot);
    }
  }
  ends.push_back(last);
  return ends;
}

bool isClamped(const spline::Basis& basis) {
  return basis.knots.front() == basis.knots[basis.degree] &&
         basis.knots.back() == basis.knots[basis.size()];
}

} // namespace

std::vector<spline::Patch> clampedPieces(const spline::Patch& patch) {
  std::vector<spline::Patch> pieces{patch};
  for (int d = 0; d < 3; ++d) {
    const std::vector<double> ends = continuousStretches(patch.bases[d]);
    std::vector<spline::Patch> parts;
    for (const spline::Patch& piece : pieces) {
      for (int e = 0; e + 1 < count(ends); ++e) {
        parts.push_back(spline::between(piece, d, ends[e], ends[e + 1]));
      }
    }
    pieces = std::move(parts);
  }
  for (spline::Patch& piece : pieces) {
    const spline::Bases bases = spline::clamped(piece.bases);
    if (std::ranges::all_of(bases, [](const auto& basis) { return spline::valid(basis); })) {
      piece = spline::refined(piece, bases);
    }
  }
  return pieces;
}

void Contents::add(const spline::Patch& patch, int line, const Words& words) {
  double parts = 1;
  for (const spline::Basis& basis : patch.bases) {
    parts *= count(continuousStretches(basis)) - 1;
    if (!isClamped(basis)) {
      repairs.harmless.insert("clamped the knots");
    }
  }
  controlPoints_ += patch.size();
  if (surfaces.size() + solids.size() + parts > geometry::mostPatches ||
      controlPoints_ > mostControlPoints) {
    words.fail(text("the file has more than ", geometry::mostPatches, " patches or ",
                    mostControlPoints, " control points, which are the limits."));
  }
  for (spline::Patch& piece : clampedPieces(patch)) {
    if (!spline::valid(piece) || !(piece.points().cwiseAbs().maxCoeff() < 1e30)) {
      words.fail(text("the patch from line ", line,
                      " has numbers too large or too small to compute with. Check them."));
    }
    // Only the ratios of weights matter, and far from 1 their powers would overflow.
    piece.net /= std::exp2(std::round(std::log2(piece.net.row(3).maxCoeff())));
    if (!(piece.net.row(3).minCoeff() > 1e-9)) {
      words.fail(text("the weights of the patch from line ", line,
                      " differ by more than a factor of 1e+09. Check them."));
    }
    (patch.bases[2].absent() ? surfaces : solids).add(std::move(piece), line);
  }
}

void Contents::leaveOut(const std::string& what, int line) {
  repairs.warnings.push_back(
      text("Left out ", what, " at line ", line, ", which encloses nothing."));
}

spline::Basis readKnots(Words& words, int degree, int size) {
  words.requireRoom(size + degree + 1, "a knot vector");
  spline::Basis basis{degree, std::vector<double>(size + degree + 1)};
  for (int i = 0; i < count(basis.knots); ++i) {
    basis.knots[i] = words.number("a knot");
    if (i > 0 && basis.knots[i] < basis.knots[i - 1]) {
      words.fail(text("the knots must not decrease; ", size, " control points of degree ", degree,
                      " need ", count(basis.knots), " of them."));
    }
  }
  if (!(basis.knots[size] > basis.knots[degree]) ||
      !std::isfinite(basis.knots.back() - basis.knots.front())) {
    words.fail("the knots span no range; the last must be greater than the first.");
  }
  return basis;
}

void allocateNet(spline::Patch& patch, const Words& words, int numbersEach) {
  const auto [rows, columns, layers] = patch.extents();
  const double size = 1.0 * rows * columns * layers;
  words.requireRoom(numbersEach * size, "the control points");
  if (size > mostControlPoints) {
    words.fail(text("the patch has ", roughly(size), " control points; the limit is ",
                    mostControlPoints, "."));
  }
  patch.net.setOnes(4, static_cast<Index>(size));
}

Eigen::Matrix4Xd::ColXpr listedPoint(spline::Patch& patch, int position) {
  const spline::Extents extents = patch.extents();
  return patch.net.col(spline::flatIndex(extents, position % extents[0],
                                         position / extents[0] % extents[1],
                                         position / extents[0] / extents[1]));
}

double readWeight(Words& words) {
  const double weight = words.number("a weight");
  if (weight <= 0) {
    words.fail(text("a weight is ", weight, "; weights must be positive."));
  }
  return weight;
}

} // namespace igapml::formats
