#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// Chooses the path and the local coordinates, and measures the body: sets the domain's `axial`,
/// `origin`, `axes`, `radius`, `girth` and `sphere`. Returns the body's meridian, or its patches,
/// in those coordinates. Throws GeometryError if the body is in several parts.
std::vector<spline::Patch> chooseFrame(const geometry::Body& body, bool mayRevolve, Domain& domain);

std::vector<spline::Patch> inLocalFrame(std::vector<spline::Patch> patches, const Domain& domain);

} // namespace igapml::domain
