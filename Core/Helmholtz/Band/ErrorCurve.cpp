#include "Helmholtz/Band/ErrorCurve.h"

#include "Helmholtz/FarField.h"

namespace igapml::helmholtz {
namespace {

/// A region whose field is more than so many times its usual size is ringing.
constexpr double leastRinging = 1.5;

} // namespace

ErrorCurve::ErrorCurve(std::vector<linear::Group> groups, const linear::Samples& samples)
    : groups_(std::move(groups)), usual_(linear::usualLengths(groups_, samples)) {}

Eigen::Array3d ErrorCurve::sizesOf(const Eigen::VectorXcd& channels) const {
  const Eigen::ArrayXd lengths = linear::lengthsOf(groups_, channels) + 1e-300;
  return {lengths[Channels::Pattern], lengths[Channels::Pattern], lengths[Channels::Sweep]};
}

double ErrorCurve::gainOf(const Eigen::VectorXcd& channels) const {
  const Eigen::ArrayXd shares = linear::lengthsOf(groups_, channels) / (usual_ + 1e-300);
  const double ringing = shares.tail(shares.size() - Channels::FirstWatched).maxCoeff();
  return std::pow(std::clamp(ringing / leastRinging, 1.0, 1e6), 2);
}

double ErrorCurve::largestGain() const {
  double largest = 1;
  for (const auto& [frequency, anchor] : anchors_) {
    largest = std::max(largest, anchor.gain);
  }
  return largest;
}

void ErrorCurve::add(const Outcome& outcome, const Eigen::VectorXcd& channels) {
  const Eigen::Array3d errors(outcome.ofSource.error, outcome.echoError, outcome.ofSweep.error);
  const double gain = gainOf(channels);
  anchors_[outcome.response.frequency] = {errors * sizesOf(channels) / gain, gain};
}

Eigen::Array3d ErrorCurve::absoluteAt(double frequency, const Eigen::VectorXcd& channels) const {
  const auto above = anchors_.lower_bound(std::min(frequency, anchors_.rbegin()->first));
  if (above->first == frequency) {
    return above->second.errors * above->second.gain;
  }
  const auto below = above == anchors_.begin() ? above : std::prev(above);
  const double share =
      above == below ? 0
                     : std::min(1.0, (frequency - below->first) / (above->first - below->first));
  return ((1 - share) * below->second.errors + share * above->second.errors) * gainOf(channels);
}

Eigen::Array3d ErrorCurve::at(double frequency, const Eigen::VectorXcd& channels) const {
  return absoluteAt(frequency, channels).binaryExpr(sizesOf(channels), &relativeTo);
}

double ErrorCurve::misfit(const Eigen::VectorXcd& channels, const Eigen::VectorXcd& truth) const {
  Eigen::ArrayXd sizes = linear::lengthsOf(groups_, truth).max(usual_);
  // One echo may be in a null.
  sizes[Channels::Echo] = std::max(sizes[Channels::Echo], 0.02 * sizes[Channels::Pattern]);
  return linear::lengthsOf(groups_, channels - truth)
      .binaryExpr(sizes, &relativeTo)
      .head(Channels::FirstWatched)
      .maxCoeff();
}

} // namespace igapml::helmholtz
