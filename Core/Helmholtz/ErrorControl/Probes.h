#pragma once

#include "Base/Types.h"

#include <vector>

namespace igapml::helmholtz {

/// The aspects at which a sweep is solved again to measure its error. They are a stratified sample:
/// each stands for a stretch of aspects, which is shorter where the echo, and so perhaps its error,
/// is strong. They lie between the sweep's own samples, so they test its interpolation too.
class Probes {
public:
  /// `backscatter` is as in Response.
  Probes(const Eigen::VectorXcd& backscatter, int probes);

  /// [degrees].
  [[nodiscard]] const std::vector<double>& aspects() const { return aspects_; }

  /// From the errors at the probes, the error's likely size at each of the sweep's samples. The sum
  /// of its squares is an unbiased estimate of the true one.
  [[nodiscard]] Eigen::VectorXd envelope(const Eigen::VectorXcd& errors) const;
  /// The share of all aspects that each probe stands for.
  [[nodiscard]] Eigen::VectorXd shares() const;

private:
  /// For each sample, the probes that fall on its stretch, which is a fraction.
  Eigen::VectorXd density_;
  std::vector<double> aspects_;
  /// The sample that each probe is nearest to.
  std::vector<int> samples_;
};

} // namespace igapml::helmholtz
