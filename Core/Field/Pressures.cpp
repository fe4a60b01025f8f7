#include "Field/Pressures.h"

#include "Base/Lanes.h"
#include "Base/Parallel.h"
#include "Helmholtz/Excitation.h"

namespace igapml::field {

Pressures pressuresAt(const helmholtz::Solution& solution, std::span<const double> points,
                      std::vector<Complex> values, std::span<const int> regions) {
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  const double wavenumber =
      solution.domain.wavenumber(solution.responses[solution.shown].frequency) *
      solution.domain.medium(solution.host).slowness;
  const bool plane = excitation.kind == helmholtz::ExcitationKind::PlaneWave;
  const Vector3 vector = -wavenumber * unitVector(excitation.aspect, excitation.elevation);
  const std::size_t size = values.size();
  Pressures pressures{std::move(values), std::vector<Complex>(size)};
  parallelRuns(count(pressures.total), 8192, [&](std::size_t start, std::size_t end) {
    for (std::size_t first = start; first < end; first += laneCount) {
      const auto lanes = static_cast<int>(std::min<std::size_t>(laneCount, end - first));
      Lanes phases{};
      for (int lane = 0; lane < lanes; ++lane) {
        phases[lane] = vector.dot(Vector3::Map(&points[3 * (first + lane)]));
      }
      const ComplexLanes waves = unitPhasors(phases) * excitation.amplitude;
      for (int lane = 0; lane < lanes; ++lane) {
        const std::size_t i = first + lane;
        const bool inHost = std::max(regions[i], meshing::layerRegion) ==
                            std::max(solution.host, meshing::layerRegion);
        const Complex incident =
            plane ? waves[lane]
            : inHost || solution.host == meshing::openFluid
                ? helmholtz::incidentPressure(excitation, wavenumber, Vector3::Map(&points[3 * i]))
                : 0;
        pressures.scattered[i] -= inHost || solution.scatteredEverywhere ? 0 : incident;
        pressures.total[i] = pressures.scattered[i] + incident;
      }
    }
  });
  return pressures;
}

} // namespace igapml::field
