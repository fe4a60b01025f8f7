#pragma once

#include "Soup.h"

#include "Geometry/Facets/Mender.h"

// The stages from a flawed mesh to closed surfaces that are clear of one another. Lengths are in
// metres. A "part" is one connected, closed surface that faces outward.

namespace igapml::repair {

/// How often one kind of flaw was mended, and the most that this moved the surface.
struct Step {
  int count = 0;
  Furthest moved;

  void add(const Furthest& move, int more = 1) {
    count += more;
    moved.include(move);
  }
};

struct Steps {
  int repeats = 0;
  Step cracks;
  Step folds;
  Step unions;
  Step wraps;
  /// What closes each hole.
  std::vector<Soup> patches;
  /// Crumbs, sheets and walls, each connected, that no part includes.
  std::vector<Soup> leftOut;
  /// The most that a part was swollen by, or that a wrap was made away from it.
  double standoff = 0;
  /// The volume between those parts and the given surface [m^3].
  double displaced = 0;
};

/// Merges points, leaves out repeats, and splits edges at the T-junctions on them.
Soup stitched(const geometry::Facets& facets, const geometry::Precision& precision, Steps& steps);

/// Triangles across a rim, whose points come first among theirs. `beyond` has the third corner of
/// the triangle on each edge. Where the surface there is smooth, the patch follows its curve.
Soup patchOver(const std::vector<Vector3>& rim, const std::vector<Vector3>& beyond);

/// Closes every hole, and takes out the sheets and crumbs that would then enclose nothing.
Soup closed(const Soup& given, Steps& steps);
/// Only closes every hole.
Soup patched(const Soup& soup, std::vector<Soup>& patches);

/// The outside of each connected piece of a closed soup. Parts that meet at an edge or a point are
/// given apart. The other triangles are added to `leftOut`.
std::vector<Soup> outerSurfaces(const Soup& soup, std::vector<Soup>& leftOut);

/// Cuts out a part's folds and pinches, and patches it. Nothing, if small cuts do not serve.
std::optional<Soup> unfolded(const Soup& given, double noise, Step& folds);

/// The unfolded part, if it then passes the checks on any body's surface.
std::optional<Soup> madeSound(const Soup& part, const geometry::Precision& precision, Step& folds);

/// The parts' union, exactly; empty if that is not a manifold, or if a part crosses itself.
Soup exactUnion(std::span<const Soup> parts);

/// Makes one part of each cluster that cross or touch. To join, they may swell by the offset.
std::vector<Soup> united(std::vector<Soup> parts, const geometry::MendRequest& request,
                         Steps& steps);

/// Removes the edges and slivers of a part that are under `width`, where it can.
Soup tidied(const Soup& part, double width);

/// Closed surfaces that stand off any triangles, and leave out where no ball of radius `alpha`
/// gets.
Soup alphaWrap(const Soup& soup, double alpha, double standoff);
/// Merges the triangles of a part where that moves it by under about `tolerance`.
Soup simplified(const Soup& surface, double tolerance);

/// The parts that follow any triangles to about the offset, and bridge their narrow gaps.
std::vector<Soup> wrapped(const Soup& soup, const geometry::MendRequest& request, Steps& steps);

/// The body of these parts, with a warning for each step; or why it would not be the given one.
geometry::MendAnswer judged(const std::vector<Soup>& parts, const geometry::MendRequest& request,
                            const Steps& steps);

/// As geometry::arranged.
geometry::Facets arrangementOf(const std::vector<geometry::Facets>& surfaces);

} // namespace igapml::repair
