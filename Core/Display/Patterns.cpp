#include "Display/Pictures.h"

#include "Base/Error.h"
#include "Display/Cells.h"
#include "Field/FarField.h"
#include "Helmholtz/Harmonics.h"

#include <algorithm>
#include <numeric>

namespace igapml::display {
namespace {

/// The levels [dB] below the peak that a picture shows.
constexpr double shownRange = 60;

/// Puts each level in its direction: the lowest just outside the body, the peak at 2.5 radii.
Mesh placeLevels(const domain::Domain& domain, const std::vector<Vector3>& directions,
                 std::vector<double> levels) {
  Mesh mesh;
  const double peak = *std::max_element(levels.begin(), levels.end());
  for (int i = 0; i < count(levels); ++i) {
    const double share = std::max(0.0, 1 - (peak - levels[i]) / shownRange);
    const Vector3 point =
        domain.origin + domain.radius * std::lerp(1.1, 2.5, share) * directions[i];
    mesh.points.insert(mesh.points.end(), point.begin(), point.end());
  }
  mesh.pointArrays.push_back({"TargetStrength", {}, std::move(levels)});
  return mesh;
}

Mesh polar(const helmholtz::Solution& solution, const Table& table) {
  const int rows = count(table.columns[0].values) / count(solution.responses);
  std::vector<Vector3> directions;
  std::vector<double> levels;
  for (int row = solution.shown * rows; row < (solution.shown + 1) * rows; ++row) {
    directions.push_back(unitVector(table.columns[1].values[row], table.columns[2].values[row]));
    levels.push_back(table.columns[3].values[row]);
  }
  Mesh mesh = placeLevels(solution.domain, directions, std::move(levels));
  // One direction is a line of no length.
  mesh.corners.resize(std::max(rows, 2));
  std::iota(mesh.corners.begin(), mesh.corners.begin() + rows, 0);
  mesh.types.push_back(CellType::PolyLine);
  mesh.offsets.push_back(count(mesh.corners));
  return mesh;
}

Mesh balloon(const helmholtz::Solution& solution, const Monitor& monitor) {
  const helmholtz::Response& response = solution.responses[solution.shown];
  const domain::Domain& domain = solution.domain;
  const helmholtz::Boundary boundary(domain);
  const field::FarField farField(solution, response, boundary);
  const int steps = 2 * static_cast<int>(std::clamp(
                            domain.wavenumber(response.frequency) * domain.radius, 24.0, 60.0));
  const std::vector<double> aspects = helmholtz::evenAspects(4 * steps);
  std::vector<Vector3> directions;
  std::vector<double> levels;
  for (int e = 0; e <= steps; ++e) {
    monitor.progress(1.0 * e / steps, "Drawing the balloon");
    const double elevation = 180.0 * e / steps - 90;
    const Eigen::VectorXcd values = farField.around(aspects, elevation);
    for (int a = 0; a < (e == 0 || e == steps ? 1 : count(aspects)); ++a) {
      directions.push_back(unitVector(aspects[a], elevation));
      levels.push_back(field::targetStrength(values[a], solution.settings.excitation.amplitude));
    }
  }
  Mesh mesh = placeLevels(domain, directions, std::move(levels));
  const auto corner = [&](int e, int a) {
    return e == 0 ? 0 : 1 + (e - 1) * count(aspects) + (e == steps ? 0 : a % count(aspects));
  };
  for (int e = 0; e < steps; ++e) {
    for (int a = 0; a < count(aspects); ++a) {
      addQuad(mesh, {corner(e, a), corner(e, a + 1), corner(e + 1, a + 1), corner(e + 1, a)});
    }
  }
  return mesh;
}

} // namespace

Mesh drawPattern(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                 const Table& table, Plot plot, const Monitor& monitor) {
  if (plot != Plot::Polar && plot != Plot::Balloon) {
    throw InputError("Plot must be Polar or Balloon.");
  }
  if (plot == Plot::Balloon && settings.mode == field::Mode::Bistatic) {
    return balloon(solution, monitor);
  }
  if (plot == Plot::Balloon) {
    monitor.warn("Backscatter is known at one elevation only, so the plot is Polar.");
  }
  return polar(solution, table);
}

} // namespace igapml::display
