#include "Field/FarFields.h"

#include "Helmholtz/Sweep/Harmonics.h"
#include "Physics/Background/Monopoles.h"

namespace igapml::field {
namespace {

/// Where the error may cancel the field, the level could be anything lower. It counts as falling to
/// this share, or 20 dB.
constexpr double deepestNull = 0.1;

} // namespace

FarFields::FarFields(const helmholtz::Solution& solution, const helmholtz::Subband* subband)
    : solution_(solution), subband_(subband),
      comparisons_(subband != nullptr ? subband->comparisons : solution.comparisons),
      surfaces_(1 + comparisons_.size()) {}

const fem::SurfaceQuadrature& FarFields::surfaceOf(int mesh) {
  std::optional<fem::SurfaceQuadrature>& surface = surfaces_[mesh];
  if (!surface && mesh == 0 && subband_ == nullptr) {
    surface = fem::SurfaceQuadrature::around(solution_.domain);
  }
  if (!surface) {
    const helmholtz::Comparison& bare = mesh > 0 ? comparisons_[mesh - 1] : subband_->own;
    std::vector<domain::Face> faces;
    faces.reserve(bare.faces.size());
    for (int face = 0; face < count(bare.faces); ++face) {
      faces.push_back({bare.faces[face], bare.parts[face]});
    }
    surface = fem::SurfaceQuadrature::closed(bare.frame, std::move(faces));
  }
  return *surface;
}

Eigen::VectorXcd FarFields::around(int mesh, int n, std::span<const double> aspects,
                                   double elevation) {
  const domain::Domain& domain = mesh > 0 ? comparisons_[mesh - 1].frame : frame();
  const helmholtz::Response& response =
      (mesh > 0 ? comparisons_[mesh - 1].responses : responses())[n];
  if (const auto known = helmholtz::fromCircle(domain, response, aspects, elevation)) {
    return *known;
  }
  const auto background = physics::makeBackground(domain, source(), response.frequency);
  return helmholtz::FarField(*background, response, surfaceOf(mesh)).around(aspects, elevation);
}

Rows FarFields::bistatic(int n, std::span<const double> aspects, double elevation,
                         bool withErrors) {
  const auto& all = comparisons_;
  const auto other =
      std::ranges::find_if(all, [&](const auto& one) { return !one.responses[n].trace.empty(); });
  if (other == all.end() || !withErrors) {
    return {around(0, n, aspects, elevation)};
  }
  const double step = helmholtz::quarterLobe(frame(), responses()[n].frequency);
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

Rows FarFields::monostatic(int n, std::span<const double> aspects, double elevation,
                           bool withErrors) const {
  const helmholtz::Response& response = responses()[n];
  const auto other =
      std::ranges::find(response.otherElevations, elevation, &helmholtz::Echoes::elevation);
  const bool own = other == response.otherElevations.end();
  Rows rows{helmholtz::fromWorldOrigin(
      helmholtz::interpolateAspects(own ? response.backscatter : other->backscatter, aspects),
      frame(), response.frequency, aspects, elevation, 2)};
  if (withErrors && !comparisons_.empty()) {
    const Eigen::VectorXd& samples = own ? response.backscatterError : other->backscatterError;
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
