#pragma once

#include "Helmholtz/Solution.h"
#include <span>

namespace igapml::field {

/// The shown field at some points.
struct Pressures {
  std::vector<Complex> scattered;
  std::vector<Complex> total;
};

/// From a solution's own values at points of the world (x, y, z each), and the regions that those
/// belong to. A source inside a fluid body has its incident wave only there.
Pressures pressuresAt(const helmholtz::Solution& solution, std::span<const double> points,
                      std::vector<Complex> values, std::span<const int> regions);

/// The level of a pressure [dB re the amplitude]; very low, but finite, for zero.
inline double levelOf(Complex pressure, double amplitude) {
  return 10 / std::numbers::ln10 * std::log(std::norm(pressure / amplitude) + 1e-100);
}

/// The nodal field of a meshed domain's cells in one region.
inline const Eigen::MatrixXcd& cellField(const helmholtz::Solution& solution, int region) {
  return solution.domain.hostOf(region) == solution.host ? solution.onCells.front()
                                                         : solution.onCells.back();
}

} // namespace igapml::field
