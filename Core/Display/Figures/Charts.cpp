#include "Display/Figures/Charts.h"

#include "Base/Types.h"

#include <algorithm>
#include <set>

namespace igapml::display {
namespace {

/// The pixels along a side of an image: three for each value, within these limits.
constexpr int leastPixels = 600;
constexpr int mostPixels = 2048;

std::vector<double> distinct(std::span<const double> column) {
  std::set<double> values;
  for (const double value : column) {
    if (std::isfinite(value)) {
      values.insert(values.end(), value);
    }
  }
  return {values.begin(), values.end()};
}

/// The value nearest to a figure of the table, or without that figure, the last.
double shownOf(const std::vector<double>& values, const Table& table, const std::string& figure) {
  const auto given = table.figures.numbers.find(figure);
  if (values.empty() || given == table.figures.numbers.end()) {
    return values.empty() ? 0 : values.back();
  }
  return std::ranges::min(values, {}, [&](double own) { return std::abs(own - given->second); });
}

/// For the middle of each pixel, the value before it and its share of the way to the next.
std::vector<std::pair<int, double>> pixelsAlong(const std::vector<double>& values) {
  std::vector<std::pair<int, double>> pixels(
      std::clamp(3 * count(values), leastPixels, mostPixels));
  int before = 0;
  for (int n = 0; n < count(pixels); ++n) {
    const double value = std::lerp(values.front(), values.back(), (n + 0.5) / count(pixels));
    while (before + 2 < count(values) && values[before + 1] < value) {
      ++before;
    }
    pixels[n] = {before, (value - values[before]) / (values[before + 1] - values[before])};
  }
  return pixels;
}

} // namespace

std::span<const double> columnOf(const Table& table, std::string_view name) {
  const auto column = std::ranges::find(table.columns, name, &Table::Column::name);
  return column != table.columns.end() ? std::span(column->values) : std::span<const double>();
}

TableAxes::TableAxes(const Table& table)
    : frequencies(distinct(columnOf(table, "Frequency"))),
      aspects(distinct(columnOf(table, "Aspect"))),
      elevations(distinct(columnOf(table, "Elevation"))),
      shownFrequency(shownOf(frequencies, table, "ShownFrequency")),
      shownAspect(shownOf(aspects, table, "ShownAspect")),
      shownElevation(shownOf(elevations, table, "ShownElevation")) {}

std::vector<char> rowsOnCurve(const Table& table, const TableAxes& axes, bool againstFrequency) {
  const auto fixed = columnOf(table, againstFrequency ? "Aspect" : "Frequency");
  const double shown = againstFrequency ? axes.shownAspect : axes.shownFrequency;
  const auto elevations = columnOf(table, "Elevation");
  std::vector<char> drawn(fixed.size());
  for (std::size_t row = 0; row < fixed.size(); ++row) {
    const bool level = elevations.empty() || elevations[row] == axes.shownElevation;
    drawn[row] = level && fixed[row] == shown ? 1 : 0;
  }
  return drawn;
}

std::array<double, 2> levelRange(std::span<const double> levels, double mostDecibels) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double level : levels) {
    if (std::isfinite(level)) {
      low = std::min(low, level);
      high = std::max(high, level);
    }
  }
  if (low > high) {
    return {-leastDecibels, 0};
  }
  const double margin = std::max(0.0, leastDecibels - (high - low)) / 2;
  const double top = std::ceil(high + margin);
  return {std::max(std::floor(low - margin), top - mostDecibels), top};
}

LevelImage imageOf(const Table& table, const TableAxes& axes, bool logarithmic) {
  const auto levels = columnOf(table, "TargetStrength");
  const auto elevations = columnOf(table, "Elevation");
  std::vector<double> known;
  for (std::size_t row = 0; row < std::min(levels.size(), elevations.size()); ++row) {
    if (elevations[row] == axes.shownElevation) {
      known.push_back(levels[row]);
    }
  }
  const std::size_t aspects = axes.aspects.size();
  std::vector<double> heights = axes.frequencies;
  if (aspects < 2 || heights.size() < 2 || known.size() != aspects * heights.size()) {
    return {};
  }
  for (double& height : heights) {
    height = logarithmic ? std::log(height) : height;
  }
  const auto across = pixelsAlong(axes.aspects);
  const auto up = pixelsAlong(heights);
  LevelImage image{count(across), count(up), {}};
  image.levels.reserve(across.size() * up.size());
  for (const auto& [frequency, rise] : up) {
    for (const auto& [aspect, turn] : across) {
      const double* below = &known[frequency * aspects + aspect];
      const double* above = below + aspects;
      image.levels.push_back(std::lerp(std::lerp(below[0], below[1], turn),
                                       std::lerp(above[0], above[1], turn), rise));
    }
  }
  return image;
}

} // namespace igapml::display
