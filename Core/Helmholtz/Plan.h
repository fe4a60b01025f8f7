#pragma once

#include "Physics/Background/Background.h"

#include <optional>

namespace igapml::helmholtz {

/// What a call of the solver is to do.
struct Plan {
  /// Rising and distinct [Hz].
  std::vector<double> frequencies;
  /// The number of the one whose field is kept.
  int shown = 0;
  std::vector<std::string> warnings;
  physics::Source source{};
};

/// Checks the settings, and that their results will fit in memory.
Plan makePlan(const domain::Domain& domain, const Settings& settings);

/// The relative residual that keeps the echo at this frequency clear of the solve's error.
double toleranceAt(const domain::Domain& domain, double frequency);

/// The domain's basis across the layer, with more elements where a low frequency needs them and
/// the user has not fixed their number.
spline::Basis layerBasisAt(const domain::Domain& domain, double frequency);

} // namespace igapml::helmholtz
