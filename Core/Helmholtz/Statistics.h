#pragma once

#include "Base/Monitor.h"
#include "Base/Report.h"
#include "Base/Stopwatch.h"
#include "Linear/Cluster.h"

#include <array>

namespace igapml::helmholtz {

enum class Stage { Setup, Loads, Assembly, Factorisation, Solve, Sweep, Check, Meshing };

/// Times the stages of one call of the solver, tells the monitor of each, and counts its work.
class Statistics {
public:
  explicit Statistics(const Monitor& monitor) : monitor_(monitor) {}

  /// What follows is on the mesh of this round, where 0 is the one that was given.
  void startRound(int round) { round_ = round; }
  /// The whole call should take so long [s]. If that is long, progress tells the time left.
  void expect(double seconds) { expected_ = seconds; }
  /// What follows fills this part of the whole progress bar.
  void within(double from, double to);
  /// The stages that follow take this part of the progress bar, and have `suffix` in their text.
  /// If they are to be `checked`, the check takes the end of it.
  void enter(double from, double to, std::string suffix, bool checked);
  /// Starts a stage, with `share` of that part done.
  void start(Stage stage, double share, const std::string& text);
  /// Later shares are of one of so many equal turns at the task.
  void takeTurn(int turn, int turns) {
    turn_ = turn;
    turns_ = turns;
  }

  /// These two start a stage that reports to the monitor which they return.
  Monitor startCheck();
  Monitor startMeshing();

  /// Adds the counts of work that another thread did.
  void add(const Statistics& other);
  /// Where each rank has counted only its own frequencies since it was as `earlier`, gives all of
  /// them the totals.
  void sumOver(const linear::Cluster& cluster, const Statistics& earlier);
  /// Ends the last stage.
  Report figures();

  double factorisations = 0;
  double operations = 0;
  double sweepOperations = 0;
  double rightHandSides = 0;
  double sweepResidual = 0;
  /// The most that one mesh's factors took.
  double diskBytes = 0;

private:
  void switchTo(Stage stage);
  void report(double done, const std::string& stage) const;

  const Monitor& monitor_;
  Stopwatch watch_;
  Stage stage_ = Stage::Setup;
  std::array<double, static_cast<int>(Stage::Meshing) + 1> seconds_{};
  std::string suffix_;
  int turn_ = 0;
  int turns_ = 1;
  int round_ = 0;
  double from_ = 0;
  double solved_ = 1;
  double to_ = 1;
  std::array<double, 2> window_{0, 1};
  double expected_ = 0;
};

} // namespace igapml::helmholtz
