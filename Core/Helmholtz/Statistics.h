#pragma once

#include "Base/Monitor.h"
#include "Base/Report.h"
#include "Base/Stopwatch.h"
#include "Linear/Cluster.h"

#include <array>

namespace igapml::helmholtz {

enum class Stage { Setup, Loads, Assembly, Factorisation, Solve, Sweep };

/// Times the stages of one call of the solver, tells the monitor of each, and counts its work.
class Statistics {
public:
  explicit Statistics(const Monitor& monitor) : monitor_(monitor) {}

  /// The stages that follow take this part of the progress bar, and have `suffix` in their text.
  void enter(double from, double to, std::string suffix);
  /// Starts a stage, with `share` of that part done.
  void start(Stage stage, double share, const std::string& text);

  /// Where each rank has counted only its own frequencies, gives all of them the totals.
  void sumOver(const linear::Cluster& cluster);
  /// Ends the last stage.
  Report figures();

  double factorisations = 0;
  double operations = 0;
  double rightHandSides = 0;
  double sweepResidual = 0;

private:
  const Monitor& monitor_;
  Stopwatch watch_;
  Stage stage_ = Stage::Setup;
  std::array<double, static_cast<int>(Stage::Sweep) + 1> seconds_{};
  std::string suffix_;
  double from_ = 0;
  double to_ = 1;
};

} // namespace igapml::helmholtz
