#pragma once

#include "Fem/Form.h"
#include "Helmholtz/Reduction/Interval.h"

namespace igapml::helmholtz {

/// With the layer's stretch held, a form's matrix depends on the frequency only through its terms'
/// coefficients. So at any frequency it is a sum of its values at a few: two for lossless fluids,
/// and three with solids.
class FormSamples {
public:
  FormSamples(const fem::Form& form, const Interval& interval);

  /// [Hz].
  [[nodiscard]] const std::vector<double>& frequencies() const { return frequencies_; }
  /// What multiplies the matrix at each of them.
  [[nodiscard]] Eigen::VectorXcd sharesAt(double frequency) const;

private:
  /// Each over its largest size.
  [[nodiscard]] Eigen::VectorXcd termsAt(double frequency) const;

  std::vector<fem::Coefficient> terms_;
  Eigen::VectorXd scales_;
  std::vector<double> frequencies_;
  Eigen::HouseholderQR<Eigen::MatrixXcd> samples_;
};

} // namespace igapml::helmholtz
