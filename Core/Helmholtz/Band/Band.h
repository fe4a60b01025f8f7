#pragma once

#include "Helmholtz/Band/Outline.h"
#include "Helmholtz/ErrorControl/Rounds.h"

namespace igapml::helmholtz {

/// Solves many frequencies in subbands, each on a mesh of its own. It keeps them for the next call,
/// which may ask for other frequencies. All ranks of the cluster make every call.
class Band {
public:
  Band(Settings settings, std::vector<Interval> cuts, const linear::Cluster& cluster);

  /// Whether it can go on with these settings and frequencies, on the same domain.
  [[nodiscard]] bool serves(const Settings& settings, const std::vector<double>& frequencies) const;
  [[nodiscard]] const std::vector<Interval>& cuts() const { return cuts_; }

  /// Solves the legs, which fill the progress bar from `done` on. `shown` is how the shown
  /// frequency ended on the given domain; where it is a leg's top, that starts from it.
  std::vector<Ending> solve(const domain::Domain& given, const Ending& shown,
                            const std::vector<Leg>& legs, double done, Statistics& statistics);
  /// Rising, for the legs that were just solved.
  [[nodiscard]] std::vector<Subband> subbands(const std::vector<Leg>& legs, bool measured) const;

private:
  struct Part {
    /// On the coarsest mesh that it still needs, which is that of this round. It owns the finer.
    std::unique_ptr<Results> results;
    int round = 0;
    bool covered = false;
    /// Those of the last call.
    std::vector<Ending> endings;
  };

  /// A mesh for a lower frequency, or the last one if there can be no better.
  void remesh(const domain::Domain& given, double frequency, std::optional<domain::Domain>& mesh,
              Statistics& statistics) const;
  void solveLeg(const Leg& leg, Part& part, const Ending& shown, Statistics& statistics);

  /// Without their frequencies.
  Settings settings_;
  std::vector<Interval> cuts_;
  linear::Cluster cluster_;
  /// By their tops.
  std::map<double, Part> parts_;
};

} // namespace igapml::helmholtz
