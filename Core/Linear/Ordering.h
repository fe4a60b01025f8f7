#pragma once

#include "Linear/SymmetricMatrix.h"

#include <span>
#include <vector>

namespace igapml::linear {

// Both orderings return each unknown's place in the elimination, from 0. Unknowns with the same
// label in `groups` stay together; without labels, each unknown is a group.

/// METIS's nested dissection, for little fill.
std::vector<int> nestedDissection(const SymmetricMatrix& pattern, std::span<const int> groups);

/// Reverse Cuthill-McKee from an end of each connected piece, for a low skyline.
std::vector<int> reverseCuthillMcKee(const SymmetricMatrix& pattern, std::span<const int> groups);

} // namespace igapml::linear
