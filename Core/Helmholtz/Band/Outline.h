#pragma once

#include "Helmholtz/Band/Way.h"

namespace igapml::helmholtz {

/// A subband before it is meshed.
struct Leg {
  Interval interval;
  /// Those that fall in it; perhaps none.
  std::vector<double> frequencies;
  /// That of the mesh that is to serve it [Hz].
  double meshFrequency = 0;
  Way way;
  /// As in a Purpose.
  double spareSeconds = 0;
};

/// Cuts a band where its layer must be tuned anew, and where a material's table has a row. Falling.
std::vector<Interval> cutBand(const domain::Domain& domain, const Interval& whole);

/// Gives each of those its frequencies, its mesh and its way. `workload` is the given domain's.
std::vector<Leg> outlineOf(const Workload& workload, const std::vector<Interval>& cuts,
                           const std::vector<double>& frequencies);

/// Whether these frequencies are better solved in those legs than one by one on the given mesh.
bool paysAsBand(const Workload& workload, const std::vector<Leg>& outline,
                const std::vector<double>& frequencies);

} // namespace igapml::helmholtz
