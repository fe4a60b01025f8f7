#pragma once

#include "Domain/Hull.h"
#include "Domain/Resolution.h"
#include "Domain/Ruler.h"

namespace igapml::domain {

/// The element sizes along each chord of a hull, from wavelength, curvature and edges.
struct Rulers {
  std::vector<geometry::Chord> chords;
  /// The hull's own basis along each chord, whose knots are among the ruler's marks.
  std::vector<spline::Basis> bases;
  std::vector<Ruler> rulers;
  /// The smallest size anywhere, and the smallest radius of curvature [m].
  double smallestSize = HUGE_VAL;
  double smallestRadius = HUGE_VAL;
};

/// Throws GeometryError if a patch has a crease inside it.
Rulers measureHull(const Hull& hull, const Resolution& resolution, const Domain& domain);

} // namespace igapml::domain
