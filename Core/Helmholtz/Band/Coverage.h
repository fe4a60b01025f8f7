#pragma once

#include "Helmholtz/Band/ErrorCurve.h"
#include "Helmholtz/Band/Way.h"
#include "Helmholtz/Reduction/Reduction.h"
#include "Helmholtz/Results.h"

namespace igapml::helmholtz {

/// Gives one mesh's far field at any frequency of a subband, from a few factorisations. It takes
/// samples, from a reduced model or else by direct solves. They are either at the plan's
/// frequencies, or where an interpolant needs them. All ranks of the cluster make every call.
class Coverage {
public:
  /// The results must have the outcome at the subband's top, and must outlive it.
  Coverage(Results& results, const Settings& settings, const Plan& plan,
           const linear::Cluster& cluster);

  /// As Results::cover. Later calls may have other frequencies, but no other change.
  bool cover(const Settings& settings, const Plan& plan, Statistics& statistics);

  /// For frequencies that it has covered.
  [[nodiscard]] Subband subband(const std::vector<double>& frequencies, bool measured) const;

private:
  /// These four return false if the way has failed.
  bool attempt(const Plan& plan, Statistics& statistics);
  bool sample(const std::vector<double>& frequencies, Statistics& statistics);
  bool interpolate(int wanted, Statistics& statistics);
  bool measure(const std::vector<double>& frequencies, Statistics& statistics);

  std::vector<Outcome> run(const std::vector<double>& frequencies, bool reduced,
                           Statistics& statistics);
  /// Keeps a direct solve, and returns whether the samples agree with it.
  bool confirm(Outcome direct);
  /// Those at which the error should be measured next.
  [[nodiscard]] std::vector<double> doubtful(const std::vector<double>& frequencies) const;
  [[nodiscard]] Eigen::VectorXcd channelsAt(double frequency) const;
  /// The outcomes whose errors were measured, by frequency.
  [[nodiscard]] std::map<double, const Outcome*> anchors() const;
  [[nodiscard]] ErrorCurve errorCurve() const;
  /// Gives the results an outcome at each of these frequencies.
  void report(const std::vector<double>& frequencies);

  Results& results_;
  linear::Cluster cluster_;
  Interval interval_;
  Task top_;
  Channels channels_;
  /// Whether a reduced sample can be checked too, which two levels cannot do without a factor.
  bool checksSamples_;
  Way way_;

  std::optional<Reduction> reduction_;
  std::map<double, Outcome> samples_;
  linear::Samples values_;
  /// Once it is finished.
  std::optional<linear::RationalFit> fit_;
  /// The direct solves beside a reduced model.
  std::map<double, Outcome> direct_;
  /// As a Subband's reductionError.
  double error_ = 0;
  bool surveyed_ = false;
};

} // namespace igapml::helmholtz
