// p = amplitude exp(-i k s . x), where the unit vector s points toward the source, and what
// a plane makes of that.

#include "Base/Error.h"
#include "Base/Lanes.h"
#include "Base/Text.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Physics/Background/Kinds.h"
#include "Physics/Background/Strata.h"

namespace igapml::physics {
namespace {

class PlaneWave final : public Background {
public:
  using Background::Background;

  [[nodiscard]] Source placed(std::vector<std::string>& /*warnings*/) const override {
    if (plane_ && (plane_->hides(excitation.elevation) || strata_.silent())) {
      throw InputError(
          text("SourceElevation is ", excitation.elevation, ", so the ",
               strata_.silent() ? "wave grazes the " : "source is on the wrong side of the ",
               plane_->name(), strata_.silent() ? ", whose reflection cancels it" : "",
               ". Make it ", plane_->up() > 0 ? "positive." : "negative."));
    }
    return {excitation};
  }

  [[nodiscard]] fem::SurfaceWave on(const fem::SurfaceQuadrature& rule,
                                    bool withValue) const override {
    fem::SurfaceWave wave = strata_.on(excitation.aspect, rule, withValue, modeScale);
    wave.derivative *= atOrigin_;
    wave.value *= atOrigin_;
    return wave;
  }
  [[nodiscard]] bool smoothOnSurfaces() const override { return !plane_ || domain.reachesPlane; }

  [[nodiscard]] bool incident() const override { return true; }
  [[nodiscard]] Eigen::VectorXcd
  pressures(const Eigen::Ref<const Eigen::Matrix3Xd>& points) const override {
    if (plane_) {
      return Eigen::VectorXcd::NullaryExpr(points.cols(), [&](Index n) {
        return atOrigin_ * strata_.at(excitation.aspect, points.col(n));
      });
    }
    Eigen::VectorXcd values(points.cols());
    for (Index first = 0; first < points.cols(); first += laneCount) {
      const auto lanes = static_cast<int>(std::min<Index>(laneCount, points.cols() - first));
      Lanes phases{};
      for (int lane = 0; lane < lanes; ++lane) {
        phases[lane] = world_.dot(points.col(first + lane));
      }
      const ComplexLanes waves = unitPhasors(phases) * excitation.amplitude;
      for (int lane = 0; lane < lanes; ++lane) {
        values[first + lane] = waves[lane];
      }
    }
    return values;
  }
  [[nodiscard]] std::optional<Vector3> waveVector() const override { return local_; }
  [[nodiscard]] Vector3 sourceFrom(const Vector3& /*point*/) const override { return toward_; }
  [[nodiscard]] std::optional<Bearing> bearing() const override { return bearing_; }

  [[nodiscard]] std::string levelMeaning() const override {
    return "Target strength [dB re 1 m^2]";
  }

private:
  Bearing bearing_{excitation.aspect, excitation.elevation};
  Vector3 toward_ = unitVector(excitation.aspect, excitation.elevation);
  /// The wave vector, in both frames.
  Vector3 world_ = -wavenumber.real() * toward_;
  Vector3 local_ = waveVectorFrom(domain, wavenumber.real(), bearing_);
  Complex atOrigin_ = excitation.amplitude * std::polar(1.0, world_.dot(domain.origin));
  std::optional<domain::Plane> plane_ = domain::planeOf(domain);
  Strata strata_{domain, frequency, excitation.elevation};
};

} // namespace

std::unique_ptr<Background> planeWave(const domain::Domain& domain, const Source& source,
                                      double frequency) {
  return std::make_unique<PlaneWave>(domain, source, frequency);
}

} // namespace igapml::physics
