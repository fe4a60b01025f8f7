#include "Helmholtz/Results.h"

#include "Geometry/Materials/Conditions.h"

#include <algorithm>

namespace igapml::helmholtz {

Results::Results(domain::Domain mesh, const Settings& settings, const linear::Cluster& cluster)
    : domain(std::move(mesh)), absorption(settings.absorption), cluster_(cluster),
      linearSolver_(settings.linearSolver) {
  if (settings.errorControl != ErrorControl::Off) {
    others.emplace(domain, absorption);
  }
}

bool Results::serves(const domain::Domain& other, const Settings& settings) const {
  // The kind of absorption decides how the error is measured.
  return linearSolver_ == settings.linearSolver &&
         others.has_value() == (settings.errorControl != ErrorControl::Off) &&
         (!others || absorption.kind == settings.absorption.kind) &&
         domain.tightening == other.tightening && domain.usersBoundary == other.usersBoundary &&
         domain.settings == other.settings && domain.blocks == other.blocks &&
         domain.origin == other.origin && domain.axes == other.axes &&
         domain.gapBasis == other.gapBasis && domain.layerBasis == other.layerBasis &&
         domain.parts == other.parts && domain.tags == other.tags &&
         domain.cells.tags == other.cells.tags &&
         std::ranges::equal(domain.bodies, other.bodies,
                            [](const auto& a, const auto& b) {
                              return std::ranges::equal(a.conditions, b.conditions,
                                                        geometry::alike);
                            }) &&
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
  // The field belongs to an outcome.
  if (const auto own = outcomes.find(shownFrequency);
      own == outcomes.end() || own->second.response.trace.empty()) {
    shownFrequency = 0;
  }
  excitation = next;
  absorption = settings.absorption;
}

std::vector<Task> Results::missing(const Settings& settings, const Plan& plan,
                                   const std::vector<double>& frequencies) const {
  std::vector<Task> tasks;
  const auto consider = [&](double frequency, bool needsField) {
    const auto found = outcomes.find(frequency);
    const Response none;
    const Response& known = found == outcomes.end() ? none : found->second.response;
    const bool sweep = settings.monostaticSweep && known.backscatter.size() == 0;
    if (needsField || sweep || known.trace.empty()) {
      const bool unmeasured = found != outcomes.end() && !found->second.failure.empty();
      tasks.push_back({frequency, plan.source, settings.absorption,
                       sweep || (settings.monostaticSweep && unmeasured), false,
                       toleranceAt(domain, frequency)});
    }
  };
  const double wanted = plan.frequencies[plan.shown];
  for (const double frequency : frequencies) {
    if (frequency != wanted) {
      consider(frequency, false);
    }
  }
  if (std::ranges::count(frequencies, wanted) > 0) {
    consider(wanted, shownFrequency != wanted);
  }
  for (Task& task : tasks) {
    task.inBand = count(tasks) > 1;
  }
  return tasks;
}

void Results::solve(std::span<const Task> tasks, const Plan& plan, Statistics& statistics) {
  if (tasks.empty()) {
    return;
  }
  if (!schedule_) {
    schedule_.emplace(domain, others ? &*others : nullptr, linearSolver_, cluster_);
  }
  const bool newField = tasks.back().frequency == plan.frequencies[plan.shown];
  if (newField) {
    shown = {};
    shownFrequency = tasks.back().frequency;
  }
  const int all = count(plan.frequencies);
  const auto done = static_cast<int>(std::ranges::count_if(
      outcomes, [](const auto& entry) { return !entry.second.response.trace.empty(); }));
  std::vector<Outcome> found = schedule_->run(tasks, newField ? &shown : nullptr,
                                              std::min(done, all - count(tasks)), all, statistics);
  for (int n = 0; n < count(tasks); ++n) {
    Outcome& kept = outcomes[tasks[n].frequency];
    // A sweep whose error is not known is solved again when it is next wanted.
    if (!tasks[n].sweep && kept.failure.empty()) {
      found[n].response.backscatter = std::move(kept.response.backscatter);
      found[n].response.backscatterError = std::move(kept.response.backscatterError);
      found[n].ofSweep = std::move(kept.ofSweep);
    }
    kept = std::move(found[n]);
  }
}

} // namespace igapml::helmholtz
