#pragma once

#include "Helmholtz/Plan.h"
#include "Helmholtz/Problem.h"

namespace igapml::helmholtz {

/// What is known for one domain, excitation and absorption.
struct Results {
  struct Known {
    Response response;
    double residual = 0;
    double unknowns = 0;
    /// For the excitation, and for the sweep that gave the backscatter.
    double resonanceError = 0;
    double sweepResonanceError = 0;
  };

  domain::Domain domain;
  Excitation excitation;
  Absorption absorption;
  std::unique_ptr<Problem> problem;
  /// The same mesh with the open fluid everywhere. Its echo is purely the mesh's error in the
  /// incident wave, which is taken off that of a nearly transparent body.
  std::unique_ptr<Problem> blank;
  /// By frequency. A trace is empty once the excitation has changed.
  std::map<double, Known> known;
  double shownFrequency = 0;
  Coefficients field;
  Coefficients onCells;

  [[nodiscard]] bool serves(const domain::Domain& other) const;
  [[nodiscard]] bool subtractsBlank(int host) const;

  /// Drops what new settings have outdated or no longer ask for.
  void forgetStale(const Settings& settings, const Plan& plan);
  /// Solves the frequencies, and keeps the field of the last if that is `shown`.
  void solveAll(const std::vector<double>& frequencies, double shown, Job job, Ledger& ledger);

private:
  void prepare(const spline::Basis& layerBasis, const Job& job, Ledger& ledger);
  /// `last` keeps its field.
  Known solve(double frequency, Job job, bool last, Ledger& ledger);
};

} // namespace igapml::helmholtz
