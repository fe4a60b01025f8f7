#pragma once

#include "Helmholtz/Solution.h"
#include "Linear/Cluster.h"

#include <memory>

namespace igapml::helmholtz {

class Band;
struct Results;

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

private:
  linear::Cluster cluster_;
  std::unique_ptr<Results> results_;
  std::unique_ptr<Band> band_;
};

} // namespace igapml::helmholtz
