#pragma once

#include "Fem/Function.h"
#include "Field/Pressures.h"
#include "Physics/Background/Background.h"

// A solution in the terms of the finite elements and the physics. It must outlive what these
// return.

namespace igapml::field {

inline double shownFrequency(const helmholtz::Solution& solution) {
  return solution.responses[solution.shown].frequency;
}

inline std::unique_ptr<physics::Background> backgroundOf(const helmholtz::Solution& solution,
                                                         double frequency) {
  return physics::makeBackground(solution.domain, {solution.settings.excitation, solution.host},
                                 frequency);
}

/// Its own values at the shown frequency, which pressuresAt turns into pressures.
inline fem::Function shownField(const helmholtz::Solution& solution) {
  return {solution.domain, solution.layerBasis, solution.field,
          [&](int region) -> const Eigen::MatrixXcd& { return cellField(solution, region); }};
}

} // namespace igapml::field
