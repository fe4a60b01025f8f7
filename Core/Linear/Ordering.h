#pragma once

#include "Linear/SymmetricMatrix.h"

#include <span>
#include <vector>

namespace igapml::linear {

// Both orderings give each unknown's place in the elimination, from 0. Unknowns with the same
// label in `groups` stay together; without labels, each unknown is a group.

struct Dissection {
  std::vector<int> places;
  /// With groups numbered in the order of elimination: the first place of each, then the end.
  std::vector<int> starts{0};
  /// For each group, the later ones that it couples to, rising.
  std::vector<std::vector<int>> later;
  /// So many of the last groups are shared with other ranks, and are left to MUMPS.
  int shared = 0;

  [[nodiscard]] int sizeOf(int group) const { return starts[group + 1] - starts[group]; }
};

/// The matrix's graph with each group drawn together into one vertex.
struct GroupGraph {
  std::vector<std::vector<int>> members;
  std::vector<std::vector<int>> neighbours;

  GroupGraph(const Pattern& pattern, std::span<const int> groups);
  /// Sorts each list of neighbours, and drops its repeats.
  void tidy();
};

/// METIS's nested dissection, for little fill.
Dissection nestedDissection(const GroupGraph& graph);

/// Reverse Cuthill-McKee from an end of each connected piece, for a low skyline.
std::vector<int> reverseCuthillMcKee(const Pattern& pattern, std::span<const int> groups);

} // namespace igapml::linear
