#pragma once

#include "Helmholtz/Solution.h"
#include "Linear/Cluster.h"

#include <memory>

namespace igapml::helmholtz {

class Band;
struct Results;

/// What a caller will do with a solution.
struct Cost {
  double seconds = 0;
  double bytes = 0;
  /// If it solves again, this multiplies the solver's own time.
  double solves = 1;
};
/// That, for a domain, the shown frequency [Hz], and the Fourier modes of the field there.
using Afterwards = std::function<Cost(const domain::Domain&, double, double)>;

/// Solves for the scattered field. It remembers its last factorisation and responses, so a call
/// that changes only the excitation, the shown frequency or the points of a band does only the new
/// work.
class Solver {
public:
  /// On a cluster, all ranks make each call with the same arguments and get the same solution.
  explicit Solver(linear::Cluster cluster = {});
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  Solution solve(const domain::Domain& given, const Settings& settings,
                 const Monitor& monitor = {});

  /// The time left and the refusal of a model that is too large then count that work too.
  void expect(Afterwards afterwards) { afterwards_ = std::move(afterwards); }

private:
  linear::Cluster cluster_;
  std::unique_ptr<Results> results_;
  std::unique_ptr<Band> band_;
  Afterwards afterwards_;
};

} // namespace igapml::helmholtz
