#include "Helmholtz/Band/Coverage.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Domain/Rounding.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/FarField.h"
#include "Helmholtz/Forecast/Rates.h"
#include "Linear/Mpi/Collectives.h"

namespace igapml::helmholtz {
namespace {

/// An interpolant starts with this share of the samples that it is expected to need.
constexpr double firstShare = 0.5;
/// The error is measured where a resonance is so many times stronger than any yet measured.
constexpr double unmeasuredGain = 4;
/// It is measured at so many doubtful frequencies at a time, and so many times.
constexpr int cheapChecksAtOnce = 16;
constexpr int mostCheckRounds = 8;

const auto& nearestIn(const std::map<double, const Outcome*>& outcomes, double frequency) {
  const auto above = outcomes.lower_bound(std::min(frequency, outcomes.rbegin()->first));
  const auto below = above == outcomes.begin() ? above : std::prev(above);
  return above->first - frequency <= frequency - below->first ? *above : *below;
}

} // namespace

Coverage::Coverage(Results& results, const Settings& settings, const Plan& plan,
                   const linear::Cluster& cluster)
    : results_(results), cluster_(cluster), interval_(plan.purpose.covered.value_or(Interval())),
      top_(results.taskAt(interval_.high, settings, plan)),
      channels_(results.domain, top_, results.outcomes.at(interval_.high)),
      checksSamples_(results.others && results.others->kinds()[0] != CheckKind::TwoLevel) {
  top_.checked = results.others && results.outcomes.at(interval_.high).failure.empty();
  way_ = bestCoverage(Workload(results.domain, settings, results.counts()), interval_,
                      count(plan.frequencies), plan.purpose.spareSeconds);
}

std::vector<Outcome> Coverage::run(const std::vector<double>& frequencies, bool reduced,
                                   Statistics& statistics) {
  std::vector<Task> tasks(frequencies.size(), top_);
  for (int n = 0; n < count(tasks); ++n) {
    tasks[n].frequency = frequencies[n];
    tasks[n].tolerance = toleranceAt(results_.domain, frequencies[n]);
    tasks[n].inBand = !way_.reduced;
    tasks[n].reduction = reduced && reduction_ ? &*reduction_ : nullptr;
    tasks[n].checked = top_.checked && (!reduced || checksSamples_);
  }
  if (tasks.empty()) {
    return {};
  }
  const int before = count(samples_) + count(direct_);
  std::vector<Outcome> outcomes = results_.schedule().run(
      tasks, nullptr, before, std::max(before + count(tasks), way_.samples) + 2, statistics);
  for (const Outcome& outcome : outcomes) {
    if (!outcome.failure.empty()) {
      throw SolverError(outcome.failure);
    }
  }
  return outcomes;
}

bool Coverage::sample(const std::vector<double>& frequencies, Statistics& statistics) {
  std::vector<double> missing = frequencies;
  std::erase_if(missing, [&](double frequency) { return samples_.contains(frequency); });
  const double bytes = rates::responseCopies * count(missing) * way_.sampleBytes;
  if (cluster_.largest(bytes / freeMemory()) > 1) {
    return false;
  }
  // One alone first, so that a model which cannot be made is tried only once.
  if (samples_.empty() && count(missing) > 1) {
    return sample({missing[0]}, statistics) && sample(missing, statistics);
  }
  for (Outcome& outcome : run(missing, way_.reduced, statistics)) {
    const double frequency = outcome.response.frequency;
    Eigen::VectorXcd& values = values_[frequency] = channels_.of(outcome);
    // The ranks must decide alike, whatever their rounding.
    cluster_.broadcast(std::span(values.data(), values.size()));
    samples_[frequency] = std::move(outcome);
  }
  return true;
}

bool Coverage::interpolate(int wanted, Statistics& statistics) {
  const int first = std::max(5, static_cast<int>(firstShare * way_.leastSamples));
  std::vector<double> next(first + 1);
  for (int n = 0; n <= first; ++n) {
    // A little closer toward the ends, where a fit is the weakest.
    const double even = 1.0 * n / first;
    next[n] = interval_.at(n == first ? 1 : std::lerp(even, (1 - std::cos(pi * even)) / 2, 0.4));
  }
  const int most = count(samples_) + std::max(wanted, 2 * way_.samples);
  linear::RationalFit fit(interval_.low, interval_.high, channels_.groups());
  while (!next.empty()) {
    if (count(samples_) + count(next) > most || !sample(next, statistics)) {
      return false;
    }
    for (const auto& [frequency, values] : values_) {
      fit.add(frequency, values);
    }
    next = fit.wanted();
  }
  error_ = std::max({error_, fit.errors()[Channels::Pattern], fit.errors()[Channels::Sweep]});
  fit_ = std::move(fit);
  return true;
}

Eigen::VectorXcd Coverage::channelsAt(double frequency) const {
  return fit_ ? fit_->at(frequency) : values_.at(frequency);
}

std::map<double, const Outcome*> Coverage::anchors() const {
  std::map<double, const Outcome*> all;
  for (const auto* outcomes : {&samples_, &direct_}) {
    for (const auto& [frequency, outcome] : *outcomes) {
      if (!outcome.other.trace.empty()) {
        all.emplace(frequency, &outcome);
      }
    }
  }
  return all;
}

ErrorCurve Coverage::errorCurve() const {
  ErrorCurve curve(channels_.groups(), values_);
  for (const auto& [frequency, outcome] : anchors()) {
    curve.add(*outcome, channelsAt(frequency));
  }
  return curve;
}

bool Coverage::confirm(Outcome direct) {
  const double frequency = direct.response.frequency;
  const double misfit = cluster_.largest(
      ErrorCurve(channels_.groups(), values_).misfit(channelsAt(frequency), channels_.of(direct)));
  error_ = std::max(error_, misfit);
  direct_[frequency] = std::move(direct);
  return misfit <= band::mostMisfit * domain::solversShareOfError(results_.domain);
}

std::vector<double> Coverage::doubtful(const std::vector<double>& frequencies) const {
  const ErrorCurve curve = errorCurve();
  const bool cheap = way_.reduced && checksSamples_;
  const double promise = domain::solversShareOfError(results_.domain);
  std::vector<std::pair<double, double>> byError;
  std::pair<double, double> strongest;
  for (const double frequency : frequencies) {
    const Eigen::VectorXcd channels = channelsAt(frequency);
    const Eigen::Array3d errors = curve.at(frequency, channels);
    const double error =
        std::hypot(std::max(errors[0], top_.sweep ? errors[2] : errors[1]), error_);
    if (curve.measured(frequency) && error > promise) {
      // The mesh misses the promise, whatever the others do.
      return {};
    }
    if (!curve.measured(frequency) && error > (cheap ? promise / 2 : promise)) {
      byError.emplace_back(-error, frequency);
    }
    strongest = std::max(strongest, {curve.gainOf(channels), frequency});
  }
  std::ranges::sort(byError);
  byError.resize(std::min(count(byError), cheap ? cheapChecksAtOnce : 1));
  if (byError.empty() && !surveyed_ && strongest.first > unmeasuredGain * curve.largestGain()) {
    return {strongest.second};
  }
  std::vector<double> chosen(byError.size());
  std::ranges::transform(byError, chosen.begin(), [](const auto& one) { return one.second; });
  return chosen;
}

bool Coverage::measure(const std::vector<double>& frequencies, Statistics& statistics) {
  const bool bySamples = checksSamples_ || !way_.reduced;
  std::vector<double> next = doubtful(frequencies);
  if (!bySamples && !surveyed_) {
    // The layer is the furthest from its tuning there.
    next = {fit_ ? interval_.low : frequencies.front()};
  }
  for (int round = 0; round < mostCheckRounds && !next.empty(); ++round) {
    if (bySamples && !sample(next, statistics)) {
      return false;
    }
    for (Outcome& direct : run(bySamples ? std::vector<double>() : next, false, statistics)) {
      if (!confirm(std::move(direct))) {
        return false;
      }
    }
    next = doubtful(frequencies);
  }
  surveyed_ = true;
  return true;
}

bool Coverage::attempt(const Plan& plan, Statistics& statistics) {
  const Outcome& top = results_.outcomes.at(interval_.high);
  if (way_.reduced && direct_.empty()) {
    // The top's factors make way for those of the expansion points.
    results_.release();
    const EchoSize echo = channels_.echoSizeOf(top);
    reduction_.emplace(results_.domain, interval_, top_,
                       EchoSize{cluster_.largest(echo.length), cluster_.largest(echo.share)},
                       way_.mostPoints, cluster_);
    if (!sample({interval_.high}, statistics) || !confirm(top)) {
      return false;
    }
  } else if (samples_.empty()) {
    values_[interval_.high] = channels_.of(samples_[interval_.high] = top);
    cluster_.broadcast(std::span(values_[interval_.high].data(), values_[interval_.high].size()));
  }
  if (way_.interpolated && !fit_ && !interpolate(count(plan.frequencies), statistics)) {
    way_.interpolated = false;
    way_.samples = count(plan.frequencies);
  }
  if (!fit_) {
    const auto unwanted = [&](const auto& entry) {
      return !std::ranges::binary_search(plan.frequencies, entry.first) &&
             !direct_.contains(entry.first);
    };
    std::erase_if(samples_, unwanted);
    std::erase_if(values_, unwanted);
    if (!way_.reduced || !sample(plan.frequencies, statistics)) {
      return false;
    }
  }
  return !top_.checked || measure(plan.frequencies, statistics);
}

bool Coverage::cover(const Settings& settings, const Plan& plan, Statistics& statistics) {
  const int wanted = count(plan.frequencies);
  top_.checkpoint = plan.purpose.checkpoint;
  if (reduction_) {
    reduction_->keepIn(top_.checkpoint);
  }
  const Workload workload(results_.domain, settings, results_.counts());
  if (way_.reduced && !way_.interpolated && wanted > 2 * way_.samples) {
    way_ = wayOf(workload, interval_, wanted, true, true);
  }
  bool covered = false;
  // A way that fails is not an error, since there is always a plainer one.
  const auto tryOnce = [&] {
    (void)linear::failureOn(cluster_, [&] { covered = attempt(plan, statistics); });
  };
  tryOnce();
  if (!covered && way_.reduced) {
    way_ = wayOf(workload, interval_, wanted, false, true);
    reduction_.reset();
    fit_.reset();
    samples_.clear();
    values_.clear();
    direct_.clear();
    error_ = 0;
    surveyed_ = false;
    if (way_.samples < wanted) {
      tryOnce();
    }
  }
  if (covered) {
    report(plan.frequencies);
  }
  if (fit_ && !checksSamples_) {
    reduction_.reset();
  }
  return covered;
}

void Coverage::report(const std::vector<double>& frequencies) {
  const std::map<double, const Outcome*> measured = anchors();
  const ErrorCurve curve = errorCurve();
  Outcome* worst = nullptr;
  for (const double frequency : frequencies) {
    Outcome& outcome = results_.outcomes[frequency];
    if (frequency == interval_.high) {
      continue;
    }
    outcome = {};
    outcome.response.frequency = frequency;
    if (top_.checked) {
      const Eigen::Array3d errors = curve.at(frequency, channelsAt(frequency));
      outcome.ofSource.error = std::hypot(errors[0], error_);
      outcome.echoError = std::hypot(errors[1], error_);
      outcome.ofSweep.error = top_.sweep ? std::hypot(errors[2], error_) : 0;
      worst = worst == nullptr || outcome.error(top_.sweep) > worst->error(top_.sweep) ? &outcome
                                                                                       : worst;
    }
  }
  // A finer mesh follows where the worst one's error arises.
  if (worst != nullptr) {
    const Outcome& like = *nearestIn(measured, worst->response.frequency).second;
    worst->ofSource.byCell = like.ofSource.byCell;
    worst->ofSweep.byCell = like.ofSweep.byCell;
  }
}

Subband Coverage::subband(const std::vector<double>& frequencies, bool measured) const {
  Subband part;
  part.frequencies = frequencies;
  part.delay = channels_.delay();
  part.reductionError = error_;
  std::vector<const Outcome*> kept;
  std::map<const Outcome*, int> numbers;
  const auto numberOf = [&](const Outcome* outcome) {
    if (numbers.emplace(outcome, count(kept)).second) {
      kept.push_back(outcome);
    }
    return numbers.at(outcome);
  };
  for (const double frequency : fit_ ? std::vector<double>() : frequencies) {
    numberOf(&samples_.at(frequency));
  }
  for (const auto& piece : fit_ ? fit_->pieces() : std::vector<linear::RationalFit::Piece>()) {
    Interpolant& interpolant = part.interpolants.emplace_back();
    interpolant.high = piece.high;
    interpolant.weights = piece.form.weights;
    for (const double frequency : piece.form.supports) {
      interpolant.supports.push_back(numberOf(&samples_.at(frequency)));
    }
  }
  if (measured) {
    const ErrorCurve curve = errorCurve();
    std::map<double, const Outcome*> likes = anchors();
    // The tests of an interpolant are not worth their room.
    std::erase_if(likes, [&](const auto& entry) {
      return !numbers.contains(entry.second) && !direct_.contains(entry.first);
    });
    part.errorFactors.resize(2, count(frequencies));
    for (int n = 0; const double frequency : frequencies) {
      const auto& [checked, like] = nearestIn(likes, frequency);
      part.checkedAt.push_back(numberOf(like));
      const Eigen::Array3d ratios =
          curve.absoluteAt(frequency, channelsAt(frequency))
              .binaryExpr(curve.absoluteAt(checked, channelsAt(checked)), &relativeTo);
      part.errorFactors.col(n++) << ratios[0], ratios[2];
    }
  }
  results_.fill(part, kept, measured);
  return part;
}

} // namespace igapml::helmholtz
