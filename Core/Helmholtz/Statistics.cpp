#include "Helmholtz/Statistics.h"

#include "Base/Text.h"

#include <cmath>
#include <utility>

namespace igapml::helmholtz {

void Statistics::enter(double from, double to, std::string suffix) {
  from_ = from;
  to_ = to;
  suffix_ = std::move(suffix);
}

void Statistics::start(Stage stage, double share, const std::string& text) {
  seconds_[static_cast<int>(std::exchange(stage_, stage))] += watch_.lap();
  monitor_.progress(std::lerp(from_, to_, share), text + suffix_);
}

void Statistics::sumOver(const linear::Cluster& cluster) {
  std::array<Complex, 3> counts{factorisations, operations, rightHandSides};
  cluster.sum(counts);
  factorisations = counts[0].real();
  operations = counts[1].real();
  rightHandSides = counts[2].real();
  sweepResidual = cluster.largest(sweepResidual);
}

Report Statistics::figures() {
  seconds_[static_cast<int>(stage_)] += watch_.lap();
  Report report{{{"Factorisations", factorisations},
                 {"Operations", operations},
                 {"RightHandSides", rightHandSides},
                 {"SweepResidual", sweepResidual}},
                {}};
  constexpr std::array names{"Setup", "Loads", "Assembly", "Factorisation", "Solve", "Sweep"};
  for (int stage = 0; stage < count(names); ++stage) {
    report.numbers[text("Seconds", names[stage])] = seconds_[stage];
    report.numbers["Seconds"] += seconds_[stage];
  }
  return report;
}

} // namespace igapml::helmholtz
