#include "Helmholtz/ErrorControl/Difference.h"

#include "Domain/Scene/Plane.h"
#include "Helmholtz/Sweep/Harmonics.h"

namespace igapml::helmholtz {
namespace {

/// Symmetry can silence a whole plane, as it does between the halves of a dipole. So a pattern
/// counts as at least this share of the field in some other directions.
constexpr double quietestPattern = 1e-3;
constexpr double otherElevation = 35;
constexpr int otherAspects = 4;
/// An echo below this share of the pattern beside it is in a null.
constexpr double nullShare = 0.7;

double rootMeanSquare(const Eigen::VectorXcd& values) {
  return values.stableNorm() / std::sqrt(count(values));
}

/// At the elevation of one of its circles.
Eigen::VectorXcd around(const MeshResponse& own, std::span<const double> aspects,
                        double elevation) {
  return fromCircle(own.mesh, own.response, aspects, elevation).value_or(Eigen::VectorXcd());
}

/// Those whose aspects together stand for the whole pattern [degrees].
std::vector<double> usualElevations(const domain::Domain& domain) {
  if (const std::optional<domain::Plane> plane = domain::planeOf(domain)) {
    return {10 * plane->up(), 30 * plane->up(), 60 * plane->up()};
  }
  return physics::hasVelocities(domain) ? std::vector{-50.0, 0.0, 50.0} : std::vector{0.0};
}

} // namespace

Difference differenceOf(const physics::Source& source, const MeshResponse& worse,
                        const MeshResponse& better) {
  const double frequency = better.response.frequency;
  const auto bearing = physics::makeBackground(better.mesh, source, frequency)->bearing();
  const std::vector<double> usual = usualElevations(better.mesh);
  const double up = domain::planeOf(better.mesh).value_or(domain::Plane()).up();
  double least = 0;
  for (const MeshResponse* own : {&worse, &better}) {
    const FarField farField(*physics::makeBackground(own->mesh, source, frequency), own->response,
                            own->surface);
    if (std::vector<Circle>& circles = own->response.circles; circles.empty()) {
      for (const double elevation : usual) {
        circles.push_back(farField.circle(elevation));
      }
      if (bearing && std::ranges::count(usual, bearing->elevation) == 0) {
        circles.push_back(farField.circle(bearing->elevation));
      }
    }
    if (own == &better) {
      least = quietestPattern *
              rootMeanSquare(farField.around(evenAspects(otherAspects), up * otherElevation));
    }
  }
  const auto errorOver = [&](const std::vector<double>& elevations) {
    double error = 0;
    double size = 0;
    for (const Circle& circle : better.response.circles) {
      if (std::ranges::count(elevations, circle.elevation) > 0) {
        const std::vector<double> aspects = evenAspects(count(circle.values));
        const Eigen::VectorXcd truth = around(better, aspects, circle.elevation);
        error = std::hypot(error, rootMeanSquare(around(worse, aspects, circle.elevation) - truth));
        size = std::hypot(size, rootMeanSquare(truth));
      }
    }
    return relativeTo(error, std::max(size, least));
  };
  Difference difference{errorOver(usual)};
  if (bearing) {
    difference.pattern = std::max(difference.pattern, errorOver({bearing->elevation}));
    const std::array back{bearing->aspect};
    const Complex truth = around(better, back, bearing->elevation)[0];
    const double error = std::abs(around(worse, back, bearing->elevation)[0] - truth);
    const double step = quarterLobe(better.mesh, frequency);
    const std::array beside{back[0] - 2 * step, back[0] - step, back[0] + step, back[0] + 2 * step};
    const double nearby = nullShare * rootMeanSquare(around(better, beside, bearing->elevation));
    difference.echo = relativeTo(error, std::abs(truth));
    difference.echoOverNulls = relativeTo(error, std::max(std::abs(truth), nearby));
  }
  return difference;
}

} // namespace igapml::helmholtz
