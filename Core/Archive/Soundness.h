#pragma once

#include "Helmholtz/Solution.h"

namespace igapml::archive {

/// Whether a model that was read has the shapes that later stages index by without checking.
bool sound(const geometry::Body& body);
bool sound(const domain::Domain& domain);
bool sound(const helmholtz::Solution& solution);

} // namespace igapml::archive
