#pragma once

#include "Linear/Ordering.h"

#include <functional>

namespace igapml::linear {

/// A nested dissection as trees of dense fronts. Unknowns are renumbered: front by front, children
/// first, and then those that are shared with other ranks.
struct Fronts {
  explicit Fronts(const Dissection& dissection);

  struct Front {
    /// It eliminates `pivots` unknowns from number `first` on, which couple to those of `border`.
    int first = 0;
    int pivots = 0;
    std::vector<int> border;
    /// -1 at the top of a tree, whose border is shared or empty.
    int parent = -1;
    std::vector<int> children;
    /// Where each of the border's unknowns is among the parent's pivots and border.
    std::vector<int> inParent;

    [[nodiscard]] int size() const { return pivots + count(border); }
  };

  std::vector<Front> all;
  /// The new number of each unknown, and for each new number below `interior` its front.
  std::vector<int> numberOf;
  std::vector<int> frontOf;
  int interior = 0;
  /// Real operations to make the factor.
  double operations = 0;

  /// Visits every front after its children, or before them, on all threads.
  void upward(const std::function<void(int)>& visit) const;
  void downward(const std::function<void(int)>& visit) const;
};

} // namespace igapml::linear
