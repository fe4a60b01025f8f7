#include "Physics/Background/Velocities.h"

#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Measures.h"
#include "Spline/Quadrature.h"

#include <utility>

namespace igapml::physics {

namespace {

/// Modes beyond those that radiate only shape the pressure close to the surface. These many are
/// kept for a patch beside the axis, and for a vibration.
constexpr int modesForPatch = 100;
constexpr int modesForVibration = 32;
/// About the most points at which a vibration is sampled.
constexpr double mostSamples = 1e5;
constexpr int pointsPerPanel = 8;

/// Half the usual side of its triangles, or of the squares that its lone points stand for.
double spacingOf(const geometry::Vibration& vibration, double area) {
  const auto side = vibration.points(Eigen::all, vibration.triangles.row(0)) -
                    vibration.points(Eigen::all, vibration.triangles.row(1));
  const double mean = side.colwise().norm().mean();
  const double usual =
      mean > 0 ? mean : std::sqrt(area / static_cast<double>(vibration.points.cols()));
  return std::max(usual / 2, std::sqrt(area / mostSamples));
}

/// Without the highest modes, as far as they are negligible.
Eigen::MatrixXcd trimmed(const Eigen::MatrixXcd& modes, double tolerance) {
  const Eigen::VectorXd sizes = modes.cwiseAbs().rowwise().sum();
  Index cut = 0;
  while (cut < sizes.size() / 2 &&
         sizes[cut] + sizes[sizes.size() - 1 - cut] <= tolerance * sizes.maxCoeff()) {
    ++cut;
  }
  return modes.middleRows(cut, modes.rows() - 2 * cut);
}

} // namespace

Velocities::Velocities(const domain::Domain& domain, int body, double frequency)
    : domain_(domain), frequency_(frequency), zones_(domain.bodies[body]) {
  for (int zone = 0; zone < count(zones_.conditions); ++zone) {
    if (const geometry::Vibration& data = zones_.conditions[zone].vibration; !data.empty()) {
      finders_.try_emplace(zone, data.points, data.triangles);
      spacing_ =
          std::min(spacing_, spacingOf(data, geometry::measuresOf(domain.bodies[body]).area));
    }
  }
}

Complex Velocities::at(int zone, const Vector3& point, const Vector3& normal) const {
  if (zone < 0 || zones_.conditions[zone].kind != geometry::ConditionKind::Velocity) {
    return 0;
  }
  const geometry::Vibration& data = zones_.conditions[zone].vibration;
  if (data.empty()) {
    return geometry::velocityOf(zones_.conditions[zone], frequency_);
  }
  const meshing::FacetFinder::Found found = finders_.at(zone).closestTo(point);
  Complex sum = 0;
  for (int k = 0; k < 3; ++k) {
    const auto value = data.values.col(data.triangles(k, found.triangle));
    sum += found.shares[k] * (value.size() == 1 ? value[0] : normal.dot(value.head<3>()));
  }
  return sum;
}

Eigen::VectorXcd Velocities::around(int zone, const Vector3& point, const Vector3& normal,
                                    int highest) const {
  const Eigen::Matrix3d& axes = domain_.axes;
  const std::vector<meshing::Zones::Sector> sectors =
      zone == meshing::severalZones
          ? zones_.around(domain_.toWorld({point.x(), 0, 0}), point.y() * axes.col(1),
                          point.y() * axes.col(2))
          : std::vector{meshing::Zones::Sector{0, 2 * pi, zone}};
  Eigen::VectorXcd modes = Eigen::VectorXcd::Zero(2 * highest + 1);
  for (const auto& [from, to, own] : sectors) {
    if (!finders_.contains(own)) {
      const Complex velocity = at(own, point, normal) * (to - from) / (2 * pi);
      for (int m = -highest; m <= highest && velocity != 0.0; ++m) {
        const double half = m * (to - from) / 2;
        modes[highest + m] +=
            velocity * (m == 0 ? 1 : std::sin(half) / half) * std::polar(1.0, -m * (from + to) / 2);
      }
      continue;
    }
    const double perRadian = std::max(1.0 * highest, point.y() / spacing_) / pointsPerPanel;
    const spline::Rule rule = spline::gaussRule(
        spline::evenlySpaced(1 + static_cast<int>((to - from) * perRadian)), pointsPerPanel);
    for (int j = 0; j < count(rule.points); ++j) {
      const double angle = std::lerp(from, to, rule.points[j]);
      const Eigen::AngleAxisd turn(angle, Vector3::UnitX());
      Complex term = at(own, domain_.toWorld(turn * point), axes * (turn * normal)) *
                     std::polar(rule.weights[j] * (to - from) / (2 * pi), highest * angle);
      const Complex step = std::polar(1.0, -angle);
      for (Complex& mode : modes) {
        mode += std::exchange(term, term * step);
      }
    }
  }
  return modes;
}

Motion Velocities::on(const domain::Interface& surface) const {
  const bool several = surface.zone == meshing::severalZones;
  const bool varies = several || finders_.contains(surface.zone);
  Motion motion{fem::SurfaceQuadrature::onInterface(domain_, surface.tag,
                                                    {.spacing = varies ? spacing_ : HUGE_VAL}),
                {}};
  const fem::SurfaceQuadrature& rule = motion.rule;
  const double tolerance = domain::modeTolerance(domain_);
  const auto highest = static_cast<int>(fem::symmetryOf(domain_).highestMode([&] {
    return !varies ? 0
                   : domain::bandLimit(domain_.wavenumber(frequency_) * domain_.girth, tolerance) +
                         (several ? modesForPatch : modesForVibration);
  }));
  motion.velocities.resize(2 * highest + 1, rule.size());
  parallelRuns(rule.size(), 64, [&](int first, int end) {
    for (int q = first; q < end; ++q) {
      const Vector3 normal = rule.areas.col(q).normalized();
      if (highest > 0) {
        motion.velocities.col(q) = around(surface.zone, rule.points.col(q), normal, highest);
      } else {
        motion.velocities(0, q) =
            at(surface.zone, domain_.toWorld(rule.points.col(q)), domain_.axes * normal);
      }
      motion.velocities.col(q) *= rule.areas.col(q).norm();
    }
  });
  motion.velocities = trimmed(motion.velocities, tolerance);
  return motion;
}

} // namespace igapml::physics
