// p = amplitude exp(-i k s . x), where the unit vector s points toward the source.

#include "Base/Lanes.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Physics/Background/Kinds.h"

namespace igapml::physics {
namespace {

class PlaneWave final : public Background {
public:
  using Background::Background;

  [[nodiscard]] Source placed(std::vector<std::string>& /*warnings*/) const override {
    return {excitation};
  }

  [[nodiscard]] fem::SurfaceWave on(const fem::SurfaceQuadrature& rule,
                                    bool withValue) const override {
    fem::SurfaceWave wave = fem::symmetryOf(domain).planeWave(
        rule, local_, fem::highestModeOf(domain, local_), withValue);
    const Complex atOrigin = excitation.amplitude * std::polar(1.0, world_.dot(domain.origin));
    wave.derivative *= atOrigin;
    wave.value *= atOrigin;
    return wave;
  }
  [[nodiscard]] bool smoothOnSurfaces() const override { return true; }

  [[nodiscard]] bool incident() const override { return true; }
  [[nodiscard]] Eigen::VectorXcd
  pressures(const Eigen::Ref<const Eigen::Matrix3Xd>& points) const override {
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
  [[nodiscard]] double strength() const override { return std::abs(excitation.amplitude); }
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
};

} // namespace

std::unique_ptr<Background> planeWave(const domain::Domain& domain, const Source& source,
                                      double frequency) {
  return std::make_unique<PlaneWave>(domain, source, frequency);
}

} // namespace igapml::physics
