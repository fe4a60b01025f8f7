#pragma once

#include "Geometry/Body.h"

#include <optional>

// Each body here is one closed surface: connected patches, or one shell.

namespace igapml::geometry {

/// A point where two surfaces cross or come within about `tolerance` [m], if there is one.
std::optional<Vector3> findContact(const Body& first, const Body& second, double tolerance,
                                   const Monitor& monitor = {});

/// Whether `outer` holds `inner`, given that they have no contact.
bool encloses(const Body& outer, const Body& inner);

} // namespace igapml::geometry
