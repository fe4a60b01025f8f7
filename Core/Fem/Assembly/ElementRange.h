#pragma once

#include "Spline/Quadrature.h"

namespace igapml::fem {

/// A range of elements along one direction of a block: its quadrature rule, its functions, and the
/// pairs of them that share an element. Functions are counted from `sampling.offset`.
struct ElementRange {
  /// With `dropLast`, the basis's last function, which the outer boundary holds at zero, is in
  /// no pair.
  ElementRange(const spline::Basis& basis, const std::vector<double>& breaks, int pointsPerElement,
               bool dropLast);

  spline::Rule rule;
  spline::Sampling sampling;
  int perElement = 0;
  int elements = 0;
  int functions = 0;
  /// Function i pairs with `lowest[i]` to `highest[i]`, and those pairs start at `pairStart[i]`.
  std::vector<int> lowest;
  std::vector<int> highest;
  std::vector<int> pairStart;

  [[nodiscard]] int pairs() const { return pairStart.back(); }
  [[nodiscard]] int pair(int i, int j) const { return pairStart[i] + j - lowest[i]; }
  /// An element's functions are from the first up to, but without, the second.
  [[nodiscard]] std::pair<int, int> functionsOn(int element) const {
    const int first = sampling.first[static_cast<std::size_t>(element) * perElement];
    return {first, std::min(functions, first + sampling.order)};
  }
};

} // namespace igapml::fem
