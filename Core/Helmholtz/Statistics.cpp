#include "Helmholtz/Statistics.h"

#include "Base/Text.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace igapml::helmholtz {

void Statistics::enter(double from, double to, std::string suffix, bool checked) {
  constexpr double solveShare = 0.7;
  from_ = from;
  solved_ = checked ? std::lerp(from, to, solveShare) : to;
  to_ = to;
  suffix_ = std::move(suffix);
  takeTurn(0, 1);
}

void Statistics::switchTo(Stage stage) {
  seconds_[static_cast<int>(std::exchange(stage_, stage))] += watch_.lap();
}

void Statistics::within(double from, double to) {
  window_ = {from, to};
  round_ = 0;
  enter(0, 0, "", false);
}

void Statistics::report(double done, const std::string& stage) const {
  constexpr double longRun = 10;
  done = std::lerp(window_[0], window_[1], done);
  std::string words = round_ > 0 ? text("Finer mesh ", round_, ": ", stage) : stage;
  const double spent = std::accumulate(seconds_.begin(), seconds_.end(), 0.0);
  if (std::max(expected_, spent) > longRun) {
    // The pace so far counts for more as the run goes on.
    const double whole = std::lerp(expected_, spent / std::max(done, 0.05), std::sqrt(done));
    words += text("; about ", duration((1 - done) * std::max(whole, spent)), " left");
  }
  monitor_.progress(done, words);
}

void Statistics::start(Stage stage, double share, const std::string& text) {
  switchTo(stage);
  report(std::lerp(from_, solved_, (turn_ + share) / turns_), text + suffix_);
}

Monitor Statistics::startCheck() {
  switchTo(Stage::Check);
  return {[this](double share, const std::string& /*stage*/) {
    report(std::lerp(solved_, to_, share), "Measuring the error" + suffix_);
  }};
}

Monitor Statistics::startMeshing() {
  switchTo(Stage::Meshing);
  return {[this](double /*share*/, const std::string& stage) { report(0, stage); }};
}

void Statistics::add(const Statistics& other) {
  factorisations += other.factorisations;
  operations += other.operations;
  rightHandSides += other.rightHandSides;
  sweepResidual = std::max(sweepResidual, other.sweepResidual);
}

void Statistics::sumOver(const linear::Cluster& cluster, const Statistics& earlier) {
  std::array<Complex, 4> counts{
      factorisations - earlier.factorisations, operations - earlier.operations,
      rightHandSides - earlier.rightHandSides, sweepOperations - earlier.sweepOperations};
  cluster.sum(counts);
  factorisations = earlier.factorisations + counts[0].real();
  operations = earlier.operations + counts[1].real();
  rightHandSides = earlier.rightHandSides + counts[2].real();
  sweepOperations = earlier.sweepOperations + counts[3].real();
  sweepResidual = cluster.largest(sweepResidual);
  diskBytes = cluster.largest(diskBytes);
}

Report Statistics::figures() {
  seconds_[static_cast<int>(stage_)] += watch_.lap();
  Report report{{{"Factorisations", factorisations},
                 {"Operations", operations},
                 {"SweepOperations", sweepOperations},
                 {"RightHandSides", rightHandSides},
                 {"SweepResidual", sweepResidual},
                 {"Disk", diskBytes / 1e9}},
                {}};
  constexpr std::array names{"Setup", "Loads", "Assembly", "Factorisation",
                             "Solve", "Sweep", "Check",    "Meshing"};
  for (int stage = 0; stage < count(names); ++stage) {
    report.numbers[text("Seconds", names[stage])] = seconds_[stage];
    report.numbers["Seconds"] += seconds_[stage];
  }
  return report;
}

} // namespace igapml::helmholtz
