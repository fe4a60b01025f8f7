#pragma once

#include "Domain/Loft/LoftSurface.h"
#include "Domain/Sizing/Resolution.h"
#include "Domain/Sizing/SizeFunction.h"

namespace igapml::domain {

/// The element sizes along each chord of a loft surface, from wavelength, curvature and edges.
struct ChordSizes {
  std::vector<geometry::Chord> chords;
  /// The loft surface's own basis along each chord, whose knots are among the size function's
  /// marks.
  std::vector<spline::Basis> bases;
  std::vector<SizeFunction> chordSizes;
  /// The smallest size anywhere, and the smallest radius of curvature [m].
  double smallestSize = HUGE_VAL;
  double smallestRadius = HUGE_VAL;
};

/// Throws GeometryError if a patch has a crease inside it.
ChordSizes measureSurface(const LoftSurface& loft, const Resolution& resolution,
                          const Domain& domain);

} // namespace igapml::domain
