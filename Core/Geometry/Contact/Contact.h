#pragma once

#include "Geometry/Body.h"
#include "Geometry/Seams.h"

#include <optional>

namespace igapml::geometry {

/// Each connected set of patches, and then each shell, as a body of the same material.
std::vector<Body> separate(const Body& body, const Topology& topology);

// Each body below is one such surface.

/// A point where two surfaces cross or come within about `tolerance` [m], if there is one.
std::optional<Vector3> findContact(const Body& first, const Body& second, double tolerance,
                                   const Monitor& monitor = {});

/// Whether `outer` holds `inner`, given that they have no contact.
bool encloses(const Body& outer, const Body& inner);

} // namespace igapml::geometry
