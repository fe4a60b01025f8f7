#pragma once

#include "Base/Report.h"

#include <array>
#include <span>

namespace igapml::display {

/// A chart's axis of levels spans at least this [dB], so that a flat curve looks flat.
inline constexpr double leastDecibels = 10;

/// The column of that name; empty if there is none.
std::span<const double> columnOf(const Table& table, std::string_view name);

/// The values that a table of the far field has in each of its first three columns, in rising
/// order, and those that a plot takes where it does not vary them.
struct TableAxes {
  explicit TableAxes(const Table& table);

  std::vector<double> frequencies;
  std::vector<double> aspects;
  std::vector<double> elevations;
  double shownFrequency = 0;
  double shownAspect = 0;
  double shownElevation = 0;
};

/// For each row, whether it is on the curve against frequency, or else on that against aspect.
std::vector<char> rowsOnCurve(const Table& table, const TableAxes& axes, bool againstFrequency);

/// From the least to the greatest of the levels, but no more than `mostDecibels` and no less than
/// leastDecibels, in whole dB. Levels that are not numbers do not count.
std::array<double, 2> levelRange(std::span<const double> levels, double mostDecibels);

/// The levels at the shown elevation on an even grid, with the aspect along each row of pixels.
struct LevelImage {
  int width = 0;
  int height = 0;
  std::vector<double> levels;
};
/// Empty unless the table has every aspect at every frequency, and several of each.
LevelImage imageOf(const Table& table, const TableAxes& axes, bool logarithmic);

} // namespace igapml::display
