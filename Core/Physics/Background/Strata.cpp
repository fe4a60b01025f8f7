#include "Physics/Background/Strata.h"

#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::physics {

Strata::Strata(const domain::Domain& domain, double frequency, double elevation)
    : domain_(domain), plane_(domain::planeOf(domain)), wavenumber_(domain.wavenumber(frequency)),
      elevation_(elevation) {
  if (plane_) {
    normal_ = wavenumber_ * plane_->up() * std::sin(elevation * radiansPerDegree);
    height_ = plane_->heightOf(domain.origin);
    reflection_ = domain::reflectionOf(domain.settings, frequency, normal_);
    reflected_ = reflection_.coefficient * std::polar(1.0, 2 * normal_ * height_);
  }
}

bool Strata::silent() const {
  return plane_ && normal_ == 0 && std::abs(1.0 + reflection_.coefficient) < 1e-12;
}

bool Strata::slanting() const {
  return plane_ && domain_.axial && domain_.axes.col(0).head<2>().norm() > 1e-12;
}

std::vector<Vector3> Strata::vectorsFrom(std::span<const double> aspects, double rise) const {
  std::vector<Vector3> vectors;
  for (const double aspect : aspects) {
    Vector3 toward = unitVector(aspect, elevation_);
    toward.z() *= rise;
    vectors.emplace_back(domain_.axes.transpose() * toward * -wavenumber_);
  }
  return vectors;
}

std::vector<Vector3> Strata::vectorsFrom(std::span<const double> aspects) const {
  return vectorsFrom(aspects, plane_ ? 0 : 1);
}

std::pair<Complex, Complex> Strata::profileAt(double rise, bool beyond) const {
  if (beyond) {
    const Complex phase = normal_ * height_ - reflection_.normalBeyond * (height_ + rise);
    const Complex value = (1.0 + reflection_.coefficient) * std::exp(imaginaryUnit * phase);
    return {value, -imaginaryUnit * reflection_.normalBeyond * value};
  }
  const Complex down = std::polar(1.0, -normal_ * rise);
  const Complex up = reflected_ * std::conj(down);
  return {down + up, imaginaryUnit * normal_ * (up - down)};
}

Complex Strata::at(double aspect, const Vector3& point) const {
  const Vector3 from = point - domain_.origin;
  const Vector3 phases = -wavenumber_ * unitVector(aspect, elevation_).cwiseProduct(from);
  if (!plane_) {
    return std::polar(1.0, phases.sum());
  }
  const double rise = plane_->up() * from.z();
  return std::polar(1.0, phases.head<2>().sum()) *
         profileAt(rise, !plane_->mirrors() && height_ + rise < 0).first;
}

Strata::Profile Strata::profileOn(const fem::SurfaceQuadrature& rule) const {
  if (!plane_) {
    return {};
  }
  const Vector3 up = plane_->up() * domain_.axes.row(2);
  const Eigen::RowVectorXcd unset(rule.size());
  Profile profile{unset, unset, unset};
  for (const fem::SurfaceQuadrature::Strip& strip : rule.strips) {
    // A face may lie in the plane, so its tag tells the side.
    const bool beyond = domain_.outsideOf(rule.faces[strip.face].tag) == domain_.seabed();
    const double lightness = beyond ? domain_.settings.density / domain_.settings.floorDensity : 1;
    for (int q = strip.firstPoint; q < strip.firstPoint + strip.points; ++q) {
      const auto [value, derivative] = profileAt(up.dot(rule.points.col(q)), beyond);
      profile.value[q] = value;
      profile.weighted[q] = lightness * value;
      profile.derivative[q] = lightness * derivative * up.dot(rule.areas.col(q));
    }
  }
  return profile;
}

fem::SurfaceWave Strata::on(double aspect, const fem::SurfaceQuadrature& rule, bool withValue,
                            double modeScale) const {
  const fem::Symmetry& symmetry = fem::symmetryOf(domain_);
  const auto vectorOf = [&](double rise) { return vectorsFrom(std::span(&aspect, 1), rise)[0]; };
  const auto highestOf = [&](double rise) {
    return fem::highestModeOf(domain_, modeScale * vectorOf(rise));
  };
  if (!plane_) {
    return symmetry.planeWave(rule, vectorOf(1), highestOf(1), withValue);
  }
  if (slanting()) {
    const int highest = std::max(highestOf(1), highestOf(-1));
    const fem::SurfaceWave direct = symmetry.planeWave(rule, vectorOf(1), highest, withValue);
    const fem::SurfaceWave image = symmetry.planeWave(rule, vectorOf(-1), highest, withValue);
    return {direct.derivative + reflected_ * image.derivative,
            direct.value + reflected_ * image.value};
  }
  const fem::SurfaceWave along = symmetry.planeWave(rule, vectorOf(0), highestOf(0), true);
  const Profile profile = profileOn(rule);
  const Eigen::RowVectorXcd perArea = profile.derivative.cwiseQuotient(rule.sizes().transpose());
  return {along.derivative * profile.weighted.asDiagonal() + along.value * perArea.asDiagonal(),
          along.value * profile.value.asDiagonal()};
}

Eigen::VectorXcd Strata::against(std::span<const double> aspects,
                                 const fem::SurfaceQuadrature& rule,
                                 const Eigen::MatrixXcd& pressure,
                                 const Eigen::MatrixXcd& flux) const {
  const fem::Symmetry& symmetry = fem::symmetryOf(domain_);
  if (!plane_ || slanting()) {
    Eigen::VectorXcd sums =
        symmetry.againstPlaneWaves(rule, pressure, flux, vectorsFrom(aspects, 1));
    if (plane_) {
      sums +=
          reflected_ * symmetry.againstPlaneWaves(rule, pressure, flux, vectorsFrom(aspects, -1));
    }
    return sums;
  }
  const Profile profile = profileOn(rule);
  return symmetry.againstPlaneWaves(rule, pressure * profile.weighted.asDiagonal(),
                                    flux * profile.value.asDiagonal() +
                                        pressure * profile.derivative.asDiagonal(),
                                    vectorsFrom(aspects));
}

} // namespace igapml::physics
