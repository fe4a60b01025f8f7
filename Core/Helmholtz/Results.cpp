#include "Helmholtz/Results.h"

#include "Geometry/Materials/Conditions.h"
#include "Helmholtz/Band/Coverage.h"

#include <algorithm>

namespace igapml::helmholtz {

Results::Results(domain::Domain mesh, const Settings& settings, const linear::Cluster& cluster)
    : domain(std::move(mesh)), absorption(settings.absorption), cluster_(cluster),
      linearSolver_(settings.linearSolver) {
  if (settings.errorControl != ErrorControl::Off) {
    others.emplace(domain, absorption);
  }
}

Results::~Results() = default;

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
  const double heldAt = plan.purpose.heldAt;
  // A subband's samples are fitted together, so none may have a sweep that the next ones will lack.
  const bool mixesSweeps = plan.purpose.inSubband &&
                           (swept_ != settings.monostaticSweep || (swept_ && excitation != next));
  swept_ = settings.monostaticSweep;
  // A sweep's backscatter depends on these alone.
  if (mixesSweeps || absorption != settings.absorption || excitation.elevation != next.elevation ||
      excitation.amplitude != next.amplitude ||
      (settings.monostaticSweep && otherElevations != otherElevationsOf(settings)) ||
      inSubband_ != plan.purpose.inSubband || heldAt_ != heldAt) {
    outcomes.clear();
    otherElevations = otherElevationsOf(settings);
  }
  inSubband_ = plan.purpose.inSubband;
  heldAt_ = heldAt;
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

Task Results::taskAt(double frequency, const Settings& settings, const Plan& plan) const {
  return {.frequency = frequency,
          .source = plan.source,
          .absorption = settings.absorption,
          .sweep = settings.monostaticSweep,
          .tolerance = toleranceAt(domain, frequency),
          .otherElevations = otherElevationsOf(settings),
          .inSubband = inSubband_,
          .heldAt = coverable_ ? heldAt_ : 0,
          .checkpoint = plan.purpose.checkpoint};
}

const MeshCounts& Results::counts() {
  if (!counts_) {
    cluster_.together([&] { counts_ = countsOf(domain); });
  }
  return *counts_;
}

Schedule& Results::schedule() {
  if (!schedule_) {
    schedule_.emplace(domain, others ? &*others : nullptr, linearSolver_, cluster_);
  }
  return *schedule_;
}

bool Results::cover(const Settings& settings, const Plan& plan, Statistics& statistics) {
  if (coverable_ && !coverage) {
    coverage = std::make_unique<Coverage>(*this, settings, plan, cluster_);
  }
  coverable_ = coverable_ && coverage->cover(settings, plan, statistics);
  if (!coverable_) {
    coverage.reset();
  }
  return coverable_;
}

void Results::fill(Subband& subband, const std::vector<const Outcome*>& kept, bool measured) {
  subband.own = comparisonWith(domain);
  subband.own.responses.reserve(kept.size());
  for (const Outcome* outcome : kept) {
    subband.own.responses.push_back(outcome->response);
  }
  if (measured && others) {
    subband.comparisons = others->comparisonsOf(kept);
  }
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
      tasks.push_back(taskAt(frequency, settings, plan));
      if (!sweep && !unmeasured) {
        tasks.back().sweep = false;
        tasks.back().otherElevations.clear();
      }
    }
  };
  const double wanted = plan.fieldFrequency();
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
  const bool newField = tasks.back().frequency == plan.fieldFrequency();
  if (newField) {
    shown = {};
    shownFrequency = tasks.back().frequency;
  }
  const int all = count(plan.frequencies);
  const auto done = static_cast<int>(std::ranges::count_if(
      outcomes, [](const auto& entry) { return !entry.second.response.trace.empty(); }));
  std::vector<Outcome> found = schedule().run(tasks, newField ? &shown : nullptr,
                                              std::min(done, all - count(tasks)), all, statistics);
  for (int n = 0; n < count(tasks); ++n) {
    Outcome& kept = outcomes[tasks[n].frequency];
    // A sweep whose error is not known is solved again when it is next wanted.
    if (!tasks[n].sweep && kept.failure.empty()) {
      found[n].response.backscatter = std::move(kept.response.backscatter);
      found[n].response.backscatterError = std::move(kept.response.backscatterError);
      found[n].response.otherElevations = std::move(kept.response.otherElevations);
      found[n].ofSweep = std::move(kept.ofSweep);
    }
    kept = std::move(found[n]);
  }
}

} // namespace igapml::helmholtz
