#pragma once

#include "Base/Monitor.h"
#include "Geometry/Body.h"

namespace igapml::meshing {

/// The body with one more condition. Throws InputError if that is not sound, or selects none of
/// its surface. The body gains a warning if a vibration's mesh is far from what is selected.
geometry::Body withCondition(geometry::Body body, geometry::SurfaceCondition condition,
                             const Monitor& monitor = {});

} // namespace igapml::meshing
