#include "Field/FarFields.h"

#include "Field/Power.h"
#include "Physics/Background/Monopoles.h"

namespace igapml::field {
namespace {

/// Where the error may cancel the field, the level could be anything lower. It counts as falling to
/// this share, or 20 dB.
constexpr double deepestNull = 0.1;

} // namespace

Eigen::VectorXcd FarFields::around(int mesh, int n, std::span<const double> aspects,
                                   double elevation) {
  const helmholtz::Comparison* other = mesh > 0 ? &solution_.comparisons[mesh - 1] : nullptr;
  const domain::Domain& frame = mesh > 0 ? other->frame : solution_.domain;
  const helmholtz::Response& response = (mesh > 0 ? other->responses : solution_.responses)[n];
  if (const auto known = helmholtz::fromCircle(frame, response, aspects, elevation)) {
    return *known;
  }
  std::optional<fem::SurfaceQuadrature>& surface = surfaces_[mesh];
  if (!surface) {
    std::vector<domain::Face> faces;
    for (int face = 0; mesh > 0 && face < count(other->faces); ++face) {
      faces.push_back({other->faces[face], other->parts[face]});
    }
    surface = mesh > 0 ? fem::SurfaceQuadrature::closed(frame, std::move(faces))
                       : fem::SurfaceQuadrature::around(frame);
  }
  const auto background = physics::makeBackground(
      frame, {solution_.settings.excitation, solution_.host}, response.frequency);
  return helmholtz::FarField(*background, response, *surface).around(aspects, elevation);
}

Rows FarFields::bistatic(int n, std::span<const double> aspects, double elevation) {
  const auto& all = solution_.comparisons;
  const auto other =
      std::ranges::find_if(all, [&](const auto& one) { return !one.responses[n].trace.empty(); });
  if (other == all.end()) {
    return {around(0, n, aspects, elevation)};
  }
  // A quarter of the period of the pattern's fastest harmonic.
  const domain::Domain& domain = solution_.domain;
  const double step =
      90 / (domain.wavenumber(solution_.responses[n].frequency) * domain.radius + 2);
  std::vector<double> beside;
  for (const double aspect : aspects) {
    beside.insert(beside.end(), {aspect, aspect - step, aspect + step});
  }
  const Eigen::VectorXcd own = around(0, n, beside, elevation);
  const Eigen::VectorXcd theirs =
      around(1 + static_cast<int>(other - all.begin()), n, beside, elevation);
  const Eigen::MatrixXd sizes =
      (other->errorPerDifference * (theirs - own)).cwiseAbs().reshaped(3, count(aspects));
  return {own.reshaped(3, count(aspects)).row(0), sizes.row(0),
          (sizes.colwise().stableNorm() / std::sqrt(3.0)).cwiseMax(sizes.row(0))};
}

double FarFields::power(int n, bool total) {
  if (!surfaces_[0]) {
    surfaces_[0] = fem::SurfaceQuadrature::around(solution_.domain);
  }
  return powerOf(solution_, solution_.responses[n], *surfaces_[0], total);
}

Rows FarFields::monostatic(int n, std::span<const double> aspects) const {
  const helmholtz::Response& response = solution_.responses[n];
  Rows rows{helmholtz::backscatter(solution_.domain, response, aspects,
                                   solution_.settings.excitation.elevation)};
  if (!solution_.comparisons.empty()) {
    const Eigen::VectorXd& samples = response.backscatterError;
    rows.errors = rows.envelope = Eigen::VectorXd::NullaryExpr(count(aspects), [&](Index row) {
      const double place = (std::fmod(aspects[row], 360.0) / 360 + 1) * count(samples);
      const auto before = static_cast<int>(place);
      return std::lerp(samples[before % count(samples)], samples[(before + 1) % count(samples)],
                       place - before);
    });
  }
  return rows;
}

Eigen::VectorXcd sourcesFarField(const physics::Background& background,
                                 std::span<const double> aspects, double elevation) {
  const physics::Monopoles sources = background.openSources();
  Eigen::VectorXcd values = Eigen::VectorXcd::Zero(count(aspects));
  for (int s = 0; s < count(sources.positions); ++s) {
    const Vector3 phases =
        -sources.wavenumber.real() * background.domain.toWorld(sources.positions[s]);
    for (int a = 0; a < count(aspects); ++a) {
      values[a] +=
          sources.strengths[s] * std::polar(1.0, unitVector(aspects[a], elevation).dot(phases));
    }
  }
  return values;
}

double uncertainty(Complex farField, double error) {
  const double size = std::abs(farField);
  return 20 *
         std::log10(1 + helmholtz::relativeTo(error, std::max(size - error, deepestNull * size)));
}

} // namespace igapml::field
