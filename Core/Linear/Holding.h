#pragma once

#include "Linear/Division.h"
#include "Linear/Multifrontal/Mumps.h"

namespace igapml::linear {

/// The unknowns that one rank holds of a divided matrix: those of its own groups, and those that
/// they touch.
struct Holding {
  /// By their numbers in the whole matrix, rising.
  std::vector<int> unknowns;
  /// Their order of elimination, with the shared ones last.
  Dissection dissection;
  /// Their places among all the unknowns, and those of the shared ones among themselves.
  Places places;
  Places shared;
};

/// `groups` has each unknown's group in the division.
Holding holdingOf(const Division& division, std::span<const int> groups);

} // namespace igapml::linear
