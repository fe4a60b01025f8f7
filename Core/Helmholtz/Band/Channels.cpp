#include "Helmholtz/Band/Channels.h"

#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/FarField.h"
#include "Helmholtz/Reduction/Delays.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Physics/Background/FarFieldKernel.h"

namespace igapml::helmholtz {
namespace {

/// [degrees]; no two of these are mirror images in the world's axes.
constexpr std::array spreadAspects{0.0, 49.0, 101.0, 143.0, 184.0, 236.0, 272.0, 318.0};
constexpr int sweptChannels = 31;

Eigen::VectorXcd joined(const std::vector<Eigen::VectorXcd>& parts) {
  Eigen::VectorXcd all;
  for (const Eigen::VectorXcd& part : parts) {
    all.conservativeResize(all.size() + part.size());
    all.tail(part.size()) = part;
  }
  return all;
}

} // namespace

Channels::Channels(const domain::Domain& domain, const Task& task, const Outcome& top)
    : domain_(domain), source_(task.source), surface_(fem::SurfaceQuadrature::around(domain)),
      delay_(delaysOf(*physics::makeBackground(domain, source_, task.frequency)).middle) {
  const double tolerance = band::interpolatedShare * domain::wantedError(domain);
  for (const Eigen::VectorXcd& group : byGroup(top)) {
    groups_.push_back({group.size(), count(groups_) < FirstWatched
                                         ? tolerance
                                         : std::min(10 * tolerance, band::loosestWatch)});
  }
}

std::vector<Eigen::VectorXcd> Channels::byGroup(const Outcome& outcome) const {
  const Response& response = outcome.response;
  const auto background = physics::makeBackground(domain_, source_, response.frequency);
  const Complex early = std::polar(1.0, -2 * pi * response.frequency * delay_);
  const Eigen::MatrixXcd pressure = surface_.sampled(response.trace);
  const Eigen::MatrixXcd flux = fluxOn(*background, response, surface_);
  const auto toward = [&](std::span<const double> aspects, double elevation) -> Eigen::VectorXcd {
    return early * physics::farFieldOf(domain_, response.frequency, surface_, pressure, flux,
                                       aspects, elevation);
  };
  const std::optional<domain::Plane> plane = domain::planeOf(domain_);
  const double up = plane ? plane->up() : 1;
  const std::span four = std::span(spreadAspects).first<4>();
  std::vector<Eigen::VectorXcd> groups(FirstWatched);
  groups[Pattern] = joined({toward(spreadAspects, 4 * up),
                            toward(spreadAspects, plane ? 37 * up : -37), toward(four, 78 * up)});
  if (const std::optional<physics::Bearing> source = background->bearing();
      source && !(plane && plane->hides(source->elevation))) {
    groups[Echo] = toward(std::span(&source->aspect, 1), source->elevation);
  }

  // The elevations take the aspects in turn.
  const int levels = 1 + count(response.otherElevations);
  const std::vector<double> aspects = evenAspects(std::max(sweptChannels, 2 * levels + 1));
  groups[Sweep].resize(response.backscatter.size() > 0 ? count(aspects) : 0);
  for (int level = 0; level < levels && groups[Sweep].size() > 0; ++level) {
    const auto own = Eigen::seq(level, count(aspects) - 1, levels);
    groups[Sweep](own) = interpolateAspects(
        level == 0 ? response.backscatter : response.otherElevations[level - 1].backscatter,
        aspects)(own);
  }
  for (const auto& region : outcome.watched.colwise()) {
    groups.emplace_back(early * region);
  }
  return groups;
}

EchoSize Channels::echoSizeOf(const Outcome& outcome) const {
  const std::vector<Eigen::VectorXcd> groups = byGroup(outcome);
  const Eigen::VectorXcd& echo = groups[groups[Sweep].size() > 0 ? Sweep : Echo];
  if (echo.size() == 0) {
    return {};
  }
  // In steps, so that rounding does not change a model from one run to the next.
  const auto sizeOf = [&](const Eigen::VectorXcd& values) {
    const double size = values.stableNorm() / std::sqrt(values.size());
    return std::exp2(std::round(std::log2(size / std::abs(source_.excitation.amplitude) + 1e-100)));
  };
  return {sizeOf(echo), sizeOf(echo) / sizeOf(groups[Pattern])};
}

Eigen::VectorXcd Channels::of(const Outcome& outcome) const {
  return joined(byGroup(outcome));
}

} // namespace igapml::helmholtz
