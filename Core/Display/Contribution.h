#pragma once

#include "Display/Canvas.h"
#include "Helmholtz/Solution.h"

namespace igapml::display {

/// The point array EchoContribution of a surface that has the solution's shown field as its values:
/// the integrand of the far field back toward the source [Pa / m]. Nothing if there is no such
/// direction.
///
/// Linear cells integrate a wave only roughly. What they miss is spread in proportion to the
/// integrand's size, so that the picture's own integral is the echo.
std::optional<Mesh::Array> echoContribution(const helmholtz::Solution& solution,
                                            const Canvas& surface);

} // namespace igapml::display
