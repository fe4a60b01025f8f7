#pragma once

#include "Helmholtz/Band/Outline.h"
#include "Helmholtz/Plan.h"
#include "Helmholtz/Solver.h"

namespace igapml::helmholtz {

/// What a solver's first call should take, with the work that follows it.
struct Forecast {
  double seconds = 0;
  /// The most that one rank's process holds at once.
  double bytes = 0;
  /// As the solver's figure, at the highest frequency.
  double unknowns = 0;
  /// The share of the time that the shown frequency takes, if there are subbands.
  double shownShare = 1;
  /// Its bytes with no finer mesh and no reduced model, both of which a run can do without.
  double leastBytes = 0;
};

/// For a plan's frequencies: in those legs, or with none, one by one.
Forecast forecastOf(const Workload& workload, const std::vector<Leg>& legs, const Plan& plan,
                    const Afterwards& afterwards, int ranks);

/// Checks the settings as the solver does, but solves nothing. `counts` are the domain's.
Forecast forecast(const domain::Domain& domain, const MeshCounts& counts, const Settings& settings,
                  const Afterwards& afterwards, int ranks);

/// Throws SizeError unless there is room for the least that it needs. A solver that `goesOn` holds
/// some of it already.
void requireRoom(const Forecast& expected, const Settings& settings, bool goesOn,
                 const linear::Cluster& cluster);

} // namespace igapml::helmholtz
