#pragma once

#include "Fem/Space.h"
#include "Linear/SymmetricMatrix.h"

namespace igapml::fem {

/// The fields that are even or odd in each mirror plane. Any field is a sum of one from each
/// parity, and each solves a problem of its own on a part of the dofs.
struct Parity {
  /// For each dof, its unknown, or -1 if these fields vanish there; and its sign.
  std::vector<int> unknowns;
  std::vector<double> signs;
  /// For each unknown, its group, as in domain::Numbering.
  std::vector<int> groups;
  /// As for linear::Anchors.
  std::vector<int> anchors{};

  [[nodiscard]] int size() const { return count(groups); }
  /// The matrix for these fields, from one over the dofs.
  [[nodiscard]] linear::SymmetricMatrix fold(const linear::Pattern& pattern,
                                             std::span<const Complex> values) const;
};

struct Parities {
  /// One, of all fields, if there is no mirror plane.
  std::vector<Parity> all;
  /// For each piece, the number of its mirror images that it stands for; 0 if another does.
  std::vector<int> copies;
};

/// Uses those of the domain's mirror planes that take the space's dofs and pieces to each other.
Parities findParities(const Space& space);

} // namespace igapml::fem
