#pragma once

#include "Base/Monitor.h"
#include "Base/Stopwatch.h"

#include <cmath>
#include <map>

namespace igapml::helmholtz {

/// Times the stages of a solve, tells the monitor of each, and gathers its figures.
class Ledger {
public:
  explicit Ledger(const Monitor& monitor) : monitor_(monitor) {}

  /// The stages that follow take this part of the progress bar, and have `suffix` in their text.
  void enter(double from, double to, std::string suffix) {
    from_ = from;
    to_ = to;
    suffix_ = std::move(suffix);
  }
  /// Starts a stage, whose time goes to the figure Seconds<name>. `share` of the part is done.
  void stage(const std::string& name, double share, const std::string& text) {
    close();
    name_ = name;
    monitor_.progress(std::lerp(from_, to_, share), text + suffix_);
  }
  void close() { seconds[name_] += watch_.lap(); }

  std::map<std::string, double> seconds;
  double residual = 0;
  double sweepResidual = 0;
  double factorisations = 0;
  double operations = 0;
  double rightHandSides = 0;
  /// Whether each rank of a cluster has counted only its own part.
  bool divided = false;

private:
  const Monitor& monitor_;
  Stopwatch watch_;
  std::string name_ = "Setup";
  std::string suffix_;
  double from_ = 0;
  double to_ = 1;
};

} // namespace igapml::helmholtz
