#pragma once

#include "Linear/Multifrontal/Mumps.h"
#include "Linear/Ordering.h"

#include <memory>
#include <span>

namespace igapml::linear {

/// A sparse factor behind Amesos2's interface, with MUMPS as the back end. All ranks make every
/// call; only rank 0's arguments are read.
class Factor {
public:
  /// Analyses the pattern. `matrix` and `dissection` must outlive the factor.
  Factor(const SymmetricMatrix& matrix, const Dissection& dissection, Arithmetic arithmetic,
         const Cluster& cluster);
  ~Factor();
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;

  /// Factorises the matrix's present values. Returns false if it meets a zero pivot.
  [[nodiscard]] bool factorise();
  void substitute(const Eigen::Ref<const Eigen::MatrixXcd>& loads,
                  Eigen::Ref<Eigen::MatrixXcd> solutions) const;

  [[nodiscard]] const Mumps& backEnd() const;

private:
  struct Solver;
  std::unique_ptr<Solver> solver_;
};

} // namespace igapml::linear
