#pragma once

#include <optional>
#include <string_view>

namespace igapml::formats {

/// A cell's value if the point is the decimal mark and commas group digits, and if it is the other
/// way round; either may be impossible.
struct CellNumber {
  std::optional<double> withPoint;
  std::optional<double> withComma;
  /// In metres, if a unit follows the number; else 0.
  double unit = 0;

  [[nodiscard]] bool valid() const { return withPoint || withComma; }
};

CellNumber cellNumber(std::string_view cell);

/// The length in metres of the unit that a lower-case word names; 0 if it names none.
double unitNamed(std::string_view word);

} // namespace igapml::formats
