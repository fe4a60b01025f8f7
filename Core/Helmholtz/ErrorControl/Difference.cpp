#include "Helmholtz/ErrorControl/Difference.h"

#include "Helmholtz/Sweep/Harmonics.h"

namespace igapml::helmholtz {
namespace {

/// Symmetry can silence a whole plane, as it does between the halves of a dipole. So a pattern
/// counts as at least this share of the field in some other directions.
constexpr double quietestPattern = 1e-3;
constexpr double otherElevation = 35;
constexpr int otherAspects = 4;

double rootMeanSquare(const Eigen::VectorXcd& values) {
  return values.stableNorm() / std::sqrt(count(values));
}

/// At the elevation of one of its circles.
Eigen::VectorXcd around(const MeshResponse& own, std::span<const double> aspects,
                        double elevation) {
  return fromCircle(own.mesh, own.response, aspects, elevation).value_or(Eigen::VectorXcd());
}

} // namespace

Difference differenceOf(const physics::Source& source, const MeshResponse& worse,
                        const MeshResponse& better) {
  const double frequency = better.response.frequency;
  const auto bearing = physics::makeBackground(better.mesh, source, frequency)->bearing();
  double least = 0;
  for (const MeshResponse* own : {&worse, &better}) {
    const FarField farField(*physics::makeBackground(own->mesh, source, frequency), own->response,
                            own->surface);
    if (std::vector<Circle>& circles = own->response.circles; circles.empty()) {
      circles = {farField.circle(0)};
      if (bearing && bearing->elevation != 0) {
        circles.push_back(farField.circle(bearing->elevation));
      }
    }
    if (own == &better) {
      least = quietestPattern *
              rootMeanSquare(farField.around(evenAspects(otherAspects), otherElevation));
    }
  }
  Difference difference;
  for (const auto& [elevation, values] : better.response.circles) {
    const std::vector<double> aspects = evenAspects(count(values));
    const Eigen::VectorXcd truth = around(better, aspects, elevation);
    difference.pattern = std::max(
        difference.pattern, relativeTo(rootMeanSquare(around(worse, aspects, elevation) - truth),
                                       std::max(rootMeanSquare(truth), least)));
  }
  if (bearing) {
    const std::array back{bearing->aspect};
    const Complex truth = around(better, back, bearing->elevation)[0];
    difference.echo =
        relativeTo(std::abs(around(worse, back, bearing->elevation)[0] - truth), std::abs(truth));
  }
  return difference;
}

} // namespace igapml::helmholtz
