#include "Field/Verification/SolutionError.h"

#include "Field/Shown.h"
#include "Field/Verification/Comparison.h"

namespace igapml::field {

Table solutionError(const helmholtz::Solution& solution, const Monitor& monitor) {
  const ExactField exact = exactField(solution);
  const fem::Space space(solution.domain, solution.layerBasis);
  const auto compare = [&](bool surface) {
    return solution.domain.meshed() ? compareOnCells(solution, surface, exact)
                                    : compareOnBlocks(solution, space.numbering, surface, exact);
  };
  monitor.progress(0, "Comparing the field in the fluid");
  const auto [volume, bestInVolume] = compare(false);
  monitor.progress(0.9, "Comparing the field on the body");
  const auto [surface, bestOnSurface] = compare(true);
  const double k = solution.domain.wavenumber(shownFrequency(solution));
  // The table repeats the solver's count.
  const auto unknowns = solution.figures.numbers.find("Unknowns");
  return {
      {{"Unknowns", {unknowns == solution.figures.numbers.end() ? space.size() : unknowns->second}},
       {"EnergyError",
        {std::sqrt((volume[2] + k * k * volume[0]) / (volume[3] + k * k * volume[1]))}},
       {"VolumeError", {std::sqrt(volume[0] / volume[1])}},
       {"SurfaceError", {std::sqrt(surface[0] / surface[1])}},
       {"BestVolumeError", {std::sqrt(bestInVolume / volume[1])}},
       {"BestSurfaceError", {std::sqrt(bestOnSurface / surface[1])}}}};
}

} // namespace igapml::field
