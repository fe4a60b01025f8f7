#pragma once

#include "Helmholtz/FarField.h"

namespace igapml::helmholtz {

/// How far a far field is from a better one, relative to that one.
struct Difference {
  /// In the L2 norm over all aspects: the worse of the level plane and the source's elevation.
  /// Near a plane, or with velocities that differ by place, several elevations stand for the first.
  double pattern = 0;
  /// Back toward the source, if there is such a direction.
  double echo = 0;
  /// The same, but relative to the pattern just beside it where that is larger. A band passes
  /// through nulls, and no mesh resolves those to a relative error.
  double echoOverNulls = 0;
};

/// A response, with its mesh and a rule around that mesh's open fluid.
struct MeshResponse {
  const domain::Domain& mesh;
  const fem::SurfaceQuadrature& surface;
  Response& response;
};

/// Both responses get the circles that this takes.
Difference differenceOf(const physics::Source& source, const MeshResponse& worse,
                        const MeshResponse& better);

} // namespace igapml::helmholtz
