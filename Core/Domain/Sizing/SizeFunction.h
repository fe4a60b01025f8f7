#pragma once

#include "Base/Types.h"

#include <vector>

namespace igapml::domain {

/// The wanted element size along a parameter, interval by interval.
struct SizeFunction {
  /// The ends of the intervals, from 0 to 1.
  std::vector<double> marks;
  /// Each interval's length, and the size of the elements on it [m].
  std::vector<double> lengths;
  std::vector<double> sizes;

  [[nodiscard]] double length() const;
  /// Cuts the first and last intervals ever finer toward the ends, so that sizes can be graded.
  void splitEnds();
  /// Caps the sizes at `size` at one end (0 or 1), and at `growth` more for each metre from it.
  void gradeFrom(int end, double size, double growth);
  /// Lowers sizes until none exceeds another by more than `growth` times their distance.
  void limitGrowth(double growth);

  /// Lowers sizes until every interval has as many elements as it has on the other size function.
  void follow(const SizeFunction& other);
  /// The elements that the sizes call for between two marks; not a whole number.
  [[nodiscard]] double elementsBetween(double from, double to) const;
  /// The parameters between two marks that share that call equally among `elements`.
  [[nodiscard]] std::vector<double> divide(double from, double to, int elements) const;
};

} // namespace igapml::domain
