#pragma once

#include "Linear/Cluster.h"
#include "Linear/Elimination.h"

#include <memory>

namespace igapml::linear {

/// One Amesos2 solver. Its pattern must outlive it. Many threads may substitute at once if the
/// back end allows.
class Factor {
public:
  /// With one of our back ends, which analyses the pattern.
  Factor(const Pattern& pattern, std::unique_ptr<Elimination> elimination);
  /// With Amesos2's own KLU2, which runs on rank 0 alone.
  Factor(const Pattern& pattern, const Cluster& cluster);
  ~Factor();
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;

  /// As in Elimination.
  [[nodiscard]] bool factorise(std::span<const Complex> values);
  void substitute(Columns columns) const;
  [[nodiscard]] std::optional<Eigen::VectorXcd> quadraticForms(std::span<const int> rows,
                                                               const Eigen::MatrixXcd& loads,
                                                               const Eigen::VectorXd& scale) const;
  [[nodiscard]] std::optional<RoughForms> roughForms(std::span<const LoadShare> shares,
                                                     const Eigen::MatrixXcd& loads) const;
  /// These are 0 for KLU2, which counts none of them.
  [[nodiscard]] double operations() const;
  [[nodiscard]] double bytes() const;
  [[nodiscard]] double diskBytes() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace igapml::linear
