#pragma once

#include "Base/Numbers.h"
#include "Geometry/Transfer.h"
#include "Meshing/Surface/Tessellation.h"

// Boolean operations on closed surfaces that meet, in the workers: Open CASCADE's if all are exact,
// and CGAL's on facets. Where they overlap, the later displaces the earlier. The result has each
// interface once, facing out of the later, with the tag that fusedTag gives.
namespace igapml::meshing {

/// For a face out of one of so many surfaces into an earlier one, or into none if that is -1.
inline int fusedTag(int outside, int inside, int surfaces) {
  return (outside + 1) * surfaces + inside;
}

/// For Open CASCADE.
struct FuseRequest {
  /// Each is connected patches, or one exact shell.
  std::vector<geometry::Body> surfaces;
  /// Faces that are closer than this are one.
  double touch = 0;
  /// As for a tessellation.
  double turn = 0;
};

template <class Stream>
void transfer(Stream& stream, FuseRequest& request) {
  transferAll(stream, request.surfaces, request.touch, request.turn);
}

/// One of the surfaces, with its own tessellation.
struct Member {
  geometry::Body body;
  Tessellation tessellation;
};

struct FusingSizes {
  int degree = 0;
  /// As in FuseRequest.
  double touch = 0;
  /// How far a surface that touches another at a point or along a line is moved into it.
  double depth = 0;
  /// How far facets may be from a curved surface.
  double sag = 0;
};

/// Throws GeometryError if neither library joins them.
Tessellation fused(std::vector<Member> members, const FusingSizes& sizes,
                   const Eigen::Affine3d& toWorld, const Monitor& monitor);

} // namespace igapml::meshing
