#pragma once

#include "Linear/Ordering.h"

#include <functional>

namespace igapml::linear {

/// The size of a whole symmetric factor in the order of a dissection.
struct FactorSize {
  double entries = 0;
  /// Real operations to make it.
  double operations = 0;
};

FactorSize factorSize(const Dissection& dissection);

/// The subdomains of a nested dissection as trees of dense fronts, and the interface between them.
/// Unknowns are renumbered: front by front, children first, and then those of the interface.
struct Fronts {
  /// No subdomain gets more than `share` of the whole factorisation's work.
  Fronts(const Dissection& dissection, double share);

  struct Front {
    /// It eliminates `pivots` unknowns from number `first` on, which couple to those of `border`.
    int first = 0;
    int pivots = 0;
    std::vector<int> border;
    /// -1 at the top of a subdomain, whose border is part of the interface.
    int parent = -1;
    std::vector<int> children;
    /// Where each of the border's unknowns is among the parent's pivots and border.
    std::vector<int> inParent;
    /// Where its columns of the factor, size() x pivots, start.
    Index offset = 0;

    [[nodiscard]] int size() const { return pivots + count(border); }
  };

  std::vector<Front> all;
  /// The new number of each unknown, and for each new number below `interior` its front.
  std::vector<int> numberOf;
  std::vector<int> frontOf;
  int interior = 0;
  /// Of the factor, and real operations to make it.
  Index entries = 0;
  double operations = 0;

  /// Visits every front after its children, or before them, on all threads.
  void upward(const std::function<void(int)>& visit) const;
  void downward(const std::function<void(int)>& visit) const;
};

} // namespace igapml::linear
