#pragma once

#include "Linear/Ordering.h"

namespace igapml::linear {

/// A node of a dissection's elimination tree: some groups that are eliminated as one dense front.
struct Branch {
  std::vector<int> groups;
  /// The later groups that they then couple to, rising.
  std::vector<int> borderGroups;
  std::vector<int> children;
  /// Whether no branch comes after it. Its border is then shared with other ranks, or empty.
  bool root = false;
  /// The unknowns in its groups, and in those of its border.
  double pivots = 0;
  double border = 0;
  /// Entries that are stored only because branches were merged.
  double zeros = 0;

  [[nodiscard]] double entries() const { return pivots * ((pivots + 1) / 2 + border); }
  /// Real operations to make them.
  [[nodiscard]] double operations() const {
    return 4 * pivots * (pivots * pivots / 3 + pivots * border + border * border);
  }
};

/// One branch for each group that is not shared; it is empty if it was merged into a later one.
std::vector<Branch> branchesOf(const Dissection& dissection);

/// The size of a symmetric factor in the order of a dissection, up to its shared groups.
struct FactorSize {
  double entries = 0;
  /// Real operations to make it.
  double operations = 0;
};

FactorSize factorSize(const Dissection& dissection);

} // namespace igapml::linear
