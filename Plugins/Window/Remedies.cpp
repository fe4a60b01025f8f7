#include "Views/Information.h"
#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <pqActiveObjects.h>

namespace igapml::window {
namespace {

/// Every 15 degrees that is in the water.
std::vector<double> balloonElevations(vtkPVDataInformation* solution) {
  const int lowest = views::figureIn(solution, "FloorLevel") != nullptr ? 15 : -90;
  const int highest = views::figureIn(solution, "SeaSurfaceLevel") != nullptr ? -15 : 90;
  std::vector<double> elevations;
  for (int elevation = lowest; elevation <= highest; elevation += 15) {
    elevations.push_back(elevation);
  }
  return elevations;
}

} // namespace

QString labelOf(display::Remedy remedy) {
  return QStringList{"", "Sweep All Aspects", "Sweep All Elevations", "Solve a Band",
                     "Show the Whole Band"}
      .value(static_cast<int>(remedy));
}

void applyRemedy(display::Remedy remedy, vtkSMProxy& farField) {
  using enum display::Remedy;
  pqPipelineSource* solver = inputItemOf(farField);
  vtkPVDataInformation* solution = views::inputOf(farField);
  if (remedy == ShowBand) {
    edit(farField, [](const auto& property) { property("Plot").Set("Rectangular Map"); });
  } else if (isA(solver, "HelmholtzSolver")) {
    edit(*solver->getProxy(), [&](const auto& property) {
      if (remedy == SolveBand) {
        const double highest = views::numberIn(solution, "ShownFrequency").value_or(0);
        property("Frequencies").RemoveAllValues();
        property("Band").Set(std::array{highest / 10, highest}.data(), 2);
        property("BandCount").Set(std::max(property("BandCount").GetAsInt(), 101));
        return;
      }
      property("MonostaticSweep").Set(1);
      if (remedy == SweepElevations) {
        const std::vector<double> elevations = balloonElevations(solution);
        property("SweepElevations").Set(elevations.data(), elevations.size());
      }
    });
  }
  // The button is in the panel of the active item.
  apply(*pqActiveObjects::instance().activeSource());
}

} // namespace igapml::window
