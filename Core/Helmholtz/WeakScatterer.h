#pragma once

#include "Helmholtz/Problem.h"

// The echo of a nearly transparent body can drown in the mesh's error in the incident wave. The
// same space with the open fluid everywhere scatters that error alone, so its field is taken off.
// What is left of the error scales with the contrast, and the cost doubles.

namespace igapml::helmholtz {

bool scattersWeakly(const physics::Background& background);

/// `plain` is the answer without the contrast. The field is then the scattered pressure in every
/// region.
Answer withoutMeshEcho(Answer answer, const Answer& plain);

} // namespace igapml::helmholtz
