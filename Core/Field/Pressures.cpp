#include "Field/Pressures.h"

#include "Base/Parallel.h"
#include "Field/Shown.h"
#include "Physics/Background/Sampling.h"

namespace igapml::field {

Pressures pressuresAt(const helmholtz::Solution& solution, std::span<const double> points,
                      std::vector<Complex> values, std::span<const int> regions) {
  const auto background = backgroundOf(solution, shownFrequency(solution));
  const PlaneWaveSum& returning = solution.responses[solution.shown].returning;
  const int size = count(values);
  const auto world = Eigen::Matrix3Xd::Map(points.data(), 3, size);
  Pressures pressures{std::move(values), std::vector<Complex>(size)};
  parallelRuns(size, 8192, [&](int first, int end) {
    const Eigen::VectorXcd waves = background->pressures(world.middleCols(first, end - first));
    for (int i = first; i < end; ++i) {
      const bool inHost = solution.domain.hostOf(regions[i]) == solution.host;
      // The sum holds only near the bodies, and the layer's field is not physical.
      if (!returning.empty() && (inHost || solution.scatteredEverywhere) &&
          regions[i] != meshing::layerRegion) {
        pressures.scattered[i] +=
            physics::pressureOf(returning, world.col(i) - solution.domain.origin).value;
      }
      const Complex incident = inHost || solution.host == meshing::openFluid ? waves[i - first] : 0;
      pressures.scattered[i] -= inHost || solution.scatteredEverywhere ? 0 : incident;
      pressures.total[i] = pressures.scattered[i] + incident;
    }
  });
  return pressures;
}

} // namespace igapml::field
