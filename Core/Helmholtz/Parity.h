#pragma once

#include "Domain/Numbering.h"
#include "Linear/SymmetricMatrix.h"

namespace igapml::helmholtz {

/// The fields that are even or odd in each mirror plane. Any field is a sum of one from each
/// parity, and each solves a problem of its own on a part of the nodes.
struct Parity {
  /// For each node, its unknown, or -1 if these fields vanish there; and its sign.
  std::vector<int> unknowns;
  std::vector<double> signs;
  /// For each unknown, its radial line.
  std::vector<int> lines;

  [[nodiscard]] int size() const { return count(lines); }
  /// The matrix for these fields, from one over the nodes.
  [[nodiscard]] linear::SymmetricMatrix fold(const linear::SymmetricMatrix& pattern,
                                             std::span<const Complex> values) const;
};

struct Parities {
  /// One, of all fields, if there is no mirror plane.
  std::vector<Parity> all;
  /// For each piece, the number of its mirror images that it stands for; 0 if another does.
  std::vector<int> copies;
};

/// Uses those of the domain's mirror planes that take the space's nodes and blocks to each other.
Parities findParities(const domain::Domain& domain, const domain::Space& space);

} // namespace igapml::helmholtz
