#pragma once

#include "Geometry/Body.h"
#include "Geometry/Seams.h"

#include <optional>

namespace igapml::geometry {

/// Each connected set of patches, and then each shell, as a body of the same material.
std::vector<Body> separate(const Body& body, const Topology& topology);

/// The most closed surfaces that a model may have.
inline constexpr int mostSurfaces = 1000;

/// Pairs of shells that cross or touch: enough of them to link all those that do.
std::vector<std::pair<int, int>> contactsAmong(const std::vector<Shell>& shells,
                                               const Monitor& monitor = {});

/// Of a triangle whose corners are given from the eye, after Van Oosterom and Strackee.
inline double solidAngle(const Vector3& a, const Vector3& b, const Vector3& c) {
  return 2 * std::atan2(a.dot(b.cross(c)), a.norm() * b.norm() * c.norm() + a.dot(b) * c.norm() +
                                               b.dot(c) * a.norm() + c.dot(a) * b.norm());
}

// Each body below is one such surface.

/// A point where two surfaces cross or come within about `tolerance` [m], if there is one.
std::optional<Vector3> findContact(const Body& first, const Body& second, double tolerance,
                                   const Monitor& monitor = {});

/// Whether `outer` holds `inner`, given that they have no contact.
bool encloses(const Body& outer, const Body& inner);

} // namespace igapml::geometry
