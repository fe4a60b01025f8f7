#pragma once

#include "Base/Worker.h"
#include "Geometry/Facets/Shells.h"
#include "Geometry/Transfer.h"

// What CGAL is asked to do, in the program that Workers/Repair builds. Lengths are in metres.

namespace igapml::geometry {

inline constexpr const char* remedyForOpening =
    "If it is a flaw, open the file with NURBS Reader and set LargestHole above that width. If it "
    "is a true opening, give the wall a thickness.";

/// A request starts with its kind.
enum class MenderTask { Mend, Arrange };

struct MendRequest {
  Facets facets;
  Precision precision;
  /// Holes up to this width are closed, however large they are against the body.
  double largestHole = 0;
  /// Whether to wrap everything, and not only what local repairs leave.
  bool wrapWhole = false;
  /// Scales the offset, whose usual value suits a body of a few wavelengths at Standard.
  double looseness = 1;

  /// How far parts may swell in order to join, and about how closely a wrap follows them.
  [[nodiscard]] double offset() const {
    return std::max(4e-5 * looseness * precision.size, 4 * precision.noise());
  }
};

struct MendAnswer {
  Body body;
  /// Why no repair can give the body that was meant; or empty.
  std::string refusal;
};

template <class Stream>
void transfer(Stream& stream, MendRequest& r) {
  transferAll(stream, r.facets, r.precision.size, r.precision.merge, r.precision.rounding,
              r.largestHole, r.wrapWhole, r.looseness);
}

template <class Stream>
void transfer(Stream& stream, MendAnswer& answer) {
  transferAll(stream, answer.body, answer.refusal);
}

/// The mended body, with a warning for each step. Throws GeometryError if the triangles bound no
/// body, and WorkerError if CGAL fails on them.
Body mended(MendRequest request, const Monitor& monitor);

/// Cuts closed surfaces where they meet. Where they overlap, the later displaces the earlier. The
/// result has each interface once, facing out of the later. Its `faces` are (outside + 1) times the
/// number of surfaces, plus inside; outside is -1 for none. Throws WorkerError if CGAL fails.
Facets arranged(std::vector<Facets> surfaces, const Monitor& monitor);

} // namespace igapml::geometry
