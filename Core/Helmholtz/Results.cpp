#include "Helmholtz/Results.h"

#include <algorithm>

namespace igapml::helmholtz {

bool Results::serves(const domain::Domain& other, LinearSolver choice) const {
  return linearSolver == choice && domain.settings == other.settings &&
         domain.blocks == other.blocks && domain.origin == other.origin &&
         domain.axes == other.axes && domain.gapBasis == other.gapBasis &&
         domain.layerBasis == other.layerBasis && domain.parts == other.parts &&
         std::ranges::equal(domain.cells.points.reshaped(), other.cells.points.reshaped()) &&
         std::ranges::equal(domain.cells.nodes.reshaped(), other.cells.nodes.reshaped());
}

void Results::forgetStale(const Settings& settings, const Plan& plan) {
  const Excitation& next = plan.source.excitation;
  // A sweep's backscatter depends on these alone.
  if (absorption != settings.absorption || excitation.elevation != next.elevation ||
      excitation.amplitude != next.amplitude) {
    outcomes.clear();
  }
  std::erase_if(outcomes, [&](const auto& entry) {
    return !std::binary_search(plan.frequencies.begin(), plan.frequencies.end(), entry.first);
  });
  for (auto& [frequency, outcome] : outcomes) {
    if (excitation != next) {
      outcome.response.trace.clear();
    }
  }
  excitation = next;
  absorption = settings.absorption;
}

std::vector<Task> Results::missing(const Settings& settings, const Plan& plan) const {
  std::vector<Task> tasks;
  const auto consider = [&](double frequency, bool needsField) {
    const auto found = outcomes.find(frequency);
    const Response none;
    const Response& known = found == outcomes.end() ? none : found->second.response;
    const bool sweep = settings.monostaticSweep && known.backscatter.size() == 0;
    if (needsField || sweep || known.trace.empty()) {
      tasks.push_back({frequency, plan.source, settings.absorption, sweep, false,
                       toleranceAt(domain, frequency)});
    }
  };
  const double wanted = plan.frequencies[plan.shown];
  for (const double frequency : plan.frequencies) {
    if (frequency != wanted) {
      consider(frequency, false);
    }
  }
  consider(wanted, shownFrequency != wanted);
  for (Task& task : tasks) {
    task.inBand = count(tasks) > 1;
  }
  return tasks;
}

void Results::keep(const Task& task, Outcome outcome) {
  Outcome& kept = outcomes[task.frequency];
  if (!task.sweep) {
    outcome.response.backscatter = std::move(kept.response.backscatter);
    outcome.sweepResonanceError = kept.sweepResonanceError;
  }
  kept = std::move(outcome);
}

} // namespace igapml::helmholtz
