#pragma once

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>
#include <string>

namespace igapml {

/// Joins words and numbers into a message, whatever the locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  (stream << ... << parts);
  return stream.str();
}

/// A number to three significant digits.
inline std::string roughly(double value) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(value >= 999.5 && value < 1e9 ? 0 : 3);
  stream << (stream.precision() == 0 ? std::fixed : std::defaultfloat) << value;
  return stream.str();
}

/// A length of time in the unit that suits it, such as "40 s" or "3 min".
inline std::string duration(double seconds) {
  return seconds < 90     ? text(std::max(1.0, std::round(seconds)), " s")
         : seconds < 5400 ? text(std::round(seconds / 60), " min")
                          : text(std::round(seconds / 360) / 10, " h");
}

/// A point as "(x, y, z)", without the noise of rounding.
template <class Point>
std::string place(const Point& point) {
  const double noise = 1e-7 * point.norm();
  const auto shown = [&](int i) { return point[i] * point[i] > noise * noise ? point[i] : 0.0; };
  return text("(", shown(0), ", ", shown(1), ", ", shown(2), ")");
}

} // namespace igapml
