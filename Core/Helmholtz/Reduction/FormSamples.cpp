#include "Helmholtz/Reduction/FormSamples.h"

namespace igapml::helmholtz {
namespace {

/// Enough to see each row of a material's table.
constexpr int candidateFrequencies = 257;

} // namespace

FormSamples::FormSamples(const fem::Form& form, const Interval& interval) {
  const auto add = [&](const auto& terms) {
    std::ranges::transform(terms, std::back_inserter(terms_),
                           [](const auto& term) { return term.coefficient; });
  };
  add(form.volumeTerms);
  add(form.surfaceTerms);
  add(form.solidTerms);
  const auto candidate = [&](Index n) {
    return interval.at(static_cast<double>(n) / (candidateFrequencies - 1));
  };
  scales_.setOnes(count(terms_));
  Eigen::MatrixXcd left(count(terms_), candidateFrequencies);
  for (Index n = 0; n < left.cols(); ++n) {
    left.col(n) = termsAt(candidate(n));
  }
  scales_ = (left.cwiseAbs().rowwise().maxCoeff().array() + 1e-300).inverse();
  left = scales_.asDiagonal() * left;

  // Each is the one that those before it leave the most of.
  Eigen::MatrixXcd chosen(count(terms_), 0);
  for (Index next = 0;
       chosen.cols() < chosen.rows() && left.colwise().norm().maxCoeff(&next) > 1e-12;) {
    frequencies_.push_back(candidate(next));
    chosen.conservativeResize(Eigen::NoChange, count(frequencies_));
    chosen.rightCols<1>() = termsAt(frequencies_.back());
    const Eigen::VectorXcd direction = left.col(next).normalized();
    left -= direction * (direction.adjoint() * left).eval();
  }
  samples_.compute(chosen);
}

Eigen::VectorXcd FormSamples::termsAt(double frequency) const {
  return Eigen::VectorXcd::NullaryExpr(
      count(terms_), [&](Index term) { return scales_[term] * terms_[term](frequency); });
}

Eigen::VectorXcd FormSamples::sharesAt(double frequency) const {
  return samples_.solve(termsAt(frequency));
}

} // namespace igapml::helmholtz
