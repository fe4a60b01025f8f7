#include "Helmholtz/DistantPlane.h"

#include "Base/Memory.h"
#include "Base/Text.h"
#include "Fem/Symmetry/Modes.h"
#include "Physics/Background/FarFieldKernel.h"
#include "Physics/Background/Sampling.h"

#include <utility>

namespace igapml::helmholtz {

DistantPlane::DistantPlane(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                           double frequency, const Scatter& scatter)
    : domain_(domain), rule_(rule), frequency_(frequency) {
  const domain::ReturningWaves all = domain::returningWaves(domain, frequency);
  const int size = all.size();
  waves_ = {all.vectors, all.weights.cwiseAbs().cwiseSqrt()};
  Eigen::MatrixXcd weights = Eigen::MatrixXcd::Zero(size, size);
  for (int n = 0; n < size; ++n) {
    const PlaneWaveSum one{waves_.vectors.col(n), waves_.amplitudes.segment(n, 1)};
    const fem::SurfaceWave wave = physics::sampledOn(domain, rule, one);
    // The modes m and -m meet around a ring, so these are kept in reverse.
    moments_.push_back({rule.tested(wave.derivative).colwise().reverse().transpose(),
                        rule.tested(wave.value).colwise().reverse().transpose()});
    if (n == 0) {
      requireFreeMemory(8.0 * sizeof(Complex) * size *
                            static_cast<double>(moments_[0].value.size()),
                        text("The ", size, " waves that return from the plane need"),
                        "Lower Frequency or Accuracy.");
    }
    responses_.push_back(scatter(*physics::returningAlone(domain, one, frequency)));
    weights(n, all.opposites[n]) = std::polar(1.0, std::arg(all.weights[n]));
  }
  Eigen::MatrixXcd scattered(size, size);
  for (int n = 0; n < size; ++n) {
    scattered.col(n) = heard(responses_[n]);
  }
  trips_ =
      (Eigen::MatrixXcd::Identity(size, size) - weights * scattered).partialPivLu().solve(weights);
}

Eigen::VectorXcd DistantPlane::heard(const Response& response) const {
  const auto joined = [&](const Coefficients& byFace) {
    Eigen::MatrixXcd all(rule_.weights.size(), byFace[0].cols());
    for (Index row = 0; const Eigen::MatrixXcd& own : byFace) {
      all.middleRows(std::exchange(row, row + own.rows()), own.rows()) = own;
    }
    return all;
  };
  const Eigen::MatrixXcd trace = joined(response.trace);
  const Eigen::MatrixXcd flux = joined(response.flux);
  const auto product = [](const Eigen::MatrixXcd& first, const Eigen::MatrixXcd& second) {
    const Index modes = std::min(first.cols(), second.cols());
    return first.middleCols((first.cols() - modes) / 2, modes)
        .cwiseProduct(second.middleCols((second.cols() - modes) / 2, modes))
        .sum();
  };
  return Eigen::VectorXcd::NullaryExpr(count(moments_), [&](Index n) {
    return (product(trace, moments_[n].derivative) + product(flux, moments_[n].value)) / (4 * pi);
  });
}

PlaneWaveSum DistantPlane::returning(const Response& alone) const {
  return {waves_.vectors, waves_.amplitudes.cwiseProduct(trips_ * heard(alone))};
}

Eigen::VectorXcd DistantPlane::backscatter(std::span<const double> aspects,
                                           double elevation) const {
  // By reciprocity, g for each aspect is what the waves send toward it.
  Eigen::MatrixXcd sent(count(responses_), count(aspects));
  for (int n = 0; n < count(responses_); ++n) {
    sent.row(n) = physics::farFieldOf(
        domain_, frequency_, rule_, rule_.sampled(responses_[n].trace),
        rule_.sampled(responses_[n].flux) * rule_.sizes().asDiagonal(), aspects, elevation);
  }
  return sent.cwiseProduct(trips_ * sent).colwise().sum();
}

} // namespace igapml::helmholtz
