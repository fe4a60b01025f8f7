#pragma once

#include "Helmholtz/Band/Outline.h"
#include "Linear/Cluster.h"

namespace igapml::helmholtz {

/// What a call of the solver should take, from the start, with the drawing of its result.
struct Forecast {
  double seconds = 0;
  /// The most that one rank's process holds at once.
  double bytes = 0;
  /// As the solver's figure, at the highest frequency.
  double unknowns = 0;
  /// The share of the time that the shown frequency takes, if there are subbands.
  double shownShare = 1;
};

/// For these frequencies: in those legs, or with none, one by one.
Forecast forecastOf(const Workload& workload, const std::vector<Leg>& legs,
                    const std::vector<double>& frequencies, int ranks);

/// Checks the settings as the solver does, but solves nothing. With `estimated`, it counts
/// field::withEstimatedError too.
Forecast forecast(const domain::Domain& domain, const Settings& settings, int ranks = 1,
                  bool estimated = false);

/// Throws SizeError unless the free memory holds it.
void requireRoom(const Forecast& forecast, int frequencies, const linear::Cluster& cluster);

} // namespace igapml::helmholtz
