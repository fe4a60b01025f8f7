#include "Helmholtz/ErrorControl/Probes.h"

namespace igapml::helmholtz {
namespace {

/// The share of the probes that follows the echo's intensity; the rest is spread evenly.
constexpr double peakShare = 0.3;
/// Where a probe lies in its stretch. Mirror images of the probes then fall between them.
constexpr double placeInStretch = 0.25;
/// The envelope is a mean over the probes less than so many stretches away.
constexpr int reach = 2;

} // namespace

Probes::Probes(const Eigen::VectorXcd& backscatter, int probes) {
  const int samples = count(backscatter);
  const Eigen::ArrayXd intensity =
      (backscatter / (backscatter.cwiseAbs().maxCoeff() + 1e-300)).cwiseAbs2().array() + 1e-30;
  density_ = probes * ((1 - peakShare) / samples + peakShare * intensity / intensity.sum());
  double passed = 0;
  for (int sample = 0; sample < samples; passed += density_[sample++]) {
    while (count(aspects_) + placeInStretch < passed + density_[sample]) {
      const double within = (count(aspects_) + placeInStretch - passed) / density_[sample];
      aspects_.push_back(360 * (sample + within - 0.5) / samples);
      samples_.push_back(sample);
    }
  }
}

Eigen::VectorXd Probes::shares() const {
  return density_(samples_).cwiseInverse() / count(density_);
}

Eigen::VectorXd Probes::envelope(const Eigen::VectorXcd& errors) const {
  const double scale = errors.cwiseAbs().maxCoeff() + 1e-300;
  const Eigen::VectorXd squares = (errors / scale).cwiseAbs2();
  const int probes = count(aspects_);
  Eigen::VectorXd spread = Eigen::VectorXd::Zero(density_.size());
  double passed = 0;
  for (int sample = 0; sample < count(spread); passed += density_[sample++]) {
    const double place = passed + density_[sample] / 2 - placeInStretch;
    const auto before = static_cast<int>(std::floor(place));
    for (int near = before - reach + 1; near <= before + reach; ++near) {
      const int probe = (near + reach * probes) % probes;
      // A peak's error may go with its height, so it counts for less beside the peak.
      const double height = std::min(1.0, density_[sample] / density_[samples_[probe]]);
      spread[sample] += (reach - std::abs(place - near)) * height * squares[probe];
    }
  }
  return scale * (spread * (squares.dot(shares()) / (spread.mean() + 1e-300))).cwiseSqrt();
}

} // namespace igapml::helmholtz
