#include "Field/Spectrum.h"

#include "Base/Interrupt.h"
#include "Fem/Symmetry/Modes.h"
#include "Field/Power.h"
#include "Linear/Rational/Barycentric.h"
#include "Physics/Background/Monopoles.h"

#include <utility>

namespace igapml::field {

std::vector<double> frequenciesIn(const helmholtz::Solution& solution) {
  std::vector<double> all;
  for (const helmholtz::Subband& subband : solution.subbands) {
    all.insert(all.end(), subband.frequencies.begin(), subband.frequencies.end());
  }
  if (solution.subbands.empty()) {
    std::ranges::transform(solution.responses, std::back_inserter(all),
                           &helmholtz::Response::frequency);
  }
  return all;
}

Spectrum::Spectrum(const helmholtz::Solution& solution, const helmholtz::Subband* subband)
    : fields_(solution, subband), subband_(subband),
      frequencies_(subband != nullptr ? subband->frequencies : frequenciesIn(solution)) {
  if (subband == nullptr || subband->interpolants.empty()) {
    for (int n = 0; n < count(frequencies_); ++n) {
      runs_.push_back({n, n + 1, {n}});
    }
    return;
  }
  int first = 0;
  for (const helmholtz::Interpolant& interpolant : subband->interpolants) {
    const auto end = static_cast<int>(std::ranges::upper_bound(frequencies_, interpolant.high) -
                                      frequencies_.begin());
    if (end > first) {
      runs_.push_back({first, end, interpolant.supports, interpolant.weights});
      first = end;
    }
  }
}

Rows Spectrum::rowsOf(int response, const Bearings& bearings, bool withErrors) {
  throwIfInterrupted();
  const auto& [aspects, elevation, swept] = bearings;
  return swept ? fields_.monostatic(response, aspects, elevation, withErrors)
               : fields_.bistatic(response, aspects, elevation, withErrors);
}

Eigen::VectorXcd Spectrum::sharesOf(const Run& run, int n, bool delayed) const {
  if (run.weights.size() == 0) {
    return Eigen::VectorXcd::Ones(1);
  }
  linear::Barycentric form{std::vector<double>(run.supports.size()), run.weights};
  std::ranges::transform(run.supports, form.supports.begin(),
                         [&](int support) { return fields_.responses()[support].frequency; });
  Eigen::VectorXcd shares = form.shares(frequencies_[n]);
  for (int j = 0; j < count(shares) && delayed; ++j) {
    shares[j] *= std::polar(1.0, 2 * pi * (frequencies_[n] - form.supports[j]) * subband_->delay);
  }
  return shares;
}

Eigen::VectorXcd Spectrum::phasesAt(double frequency, const Bearings& bearings) const {
  return helmholtz::fromWorldOrigin(Eigen::VectorXcd::Ones(count(bearings.aspects)),
                                    fields_.frame(), frequency, bearings.aspects,
                                    bearings.elevation, bearings.swept ? 2 : 1);
}

void Spectrum::forEach(const Bearings& bearings, const std::function<void(int, Rows)>& take) {
  if (subband_ == nullptr) {
    for (int n = 0; n < count(frequencies_); ++n) {
      take(n, rowsOf(n, bearings, true));
    }
    return;
  }
  int lastChecked = -1;
  Rows checked;
  for (const Run& run : runs_) {
    Eigen::MatrixXcd values(count(bearings.aspects), count(run.supports));
    for (int j = 0; const int support : run.supports) {
      values.col(j++) =
          rowsOf(support, bearings, false)
              .values.cwiseQuotient(phasesAt(fields_.responses()[support].frequency, bearings));
    }
    for (int n = run.first; n < run.end; ++n) {
      Rows rows{(values * sharesOf(run, n, !bearings.swept))
                    .cwiseProduct(phasesAt(frequencies_[n], bearings))};
      if (!subband_->checkedAt.empty()) {
        if (subband_->checkedAt[n] != std::exchange(lastChecked, subband_->checkedAt[n])) {
          checked = rowsOf(lastChecked, bearings, true);
        }
        const double added =
            subband_->reductionError * rows.values.stableNorm() / std::sqrt(count(rows.values));
        const auto scaled = [&](const Eigen::VectorXd& errors) -> Eigen::VectorXd {
          return (subband_->errorFactors(bearings.swept ? 1 : 0, n) * errors)
              .unaryExpr([&](double error) { return std::hypot(error, added); });
        };
        // The nulls of another frequency's error are not this one's.
        const bool own = fields_.responses()[lastChecked].frequency == frequencies_[n];
        rows.errors = scaled(own ? checked.errors : checked.envelope);
        rows.envelope = scaled(checked.envelope);
      }
      take(n, std::move(rows));
    }
  }
}

helmholtz::Response Spectrum::responseAt(const Run& run, int n) const {
  const Eigen::VectorXcd shares = sharesOf(run, n, true);
  helmholtz::Response sum;
  sum.frequency = frequencies_[n];
  for (int j = 0; j < count(shares); ++j) {
    const helmholtz::Response& term = fields_.responses()[run.supports[j]];
    for (const auto part : {&helmholtz::Response::trace, &helmholtz::Response::flux}) {
      (sum.*part).resize((term.*part).size());
      for (int face = 0; face < count(term.*part); ++face) {
        const Eigen::MatrixXcd& own = (term.*part)[face];
        Eigen::MatrixXcd& total = (sum.*part)[face];
        total = j == 0 ? Eigen::MatrixXcd(shares[j] * own)
                       : total + shares[j] * fem::withModes(own, total.cols());
      }
    }
  }
  return sum;
}

std::vector<double> Spectrum::powers(bool total) {
  const domain::Domain& frame = fields_.frame();
  std::vector<double> powers(frequencies_.size());
  for (const Run& run : runs_) {
    throwIfInterrupted();
    std::vector<const helmholtz::Response*> responses(run.supports.size());
    std::ranges::transform(run.supports, responses.begin(),
                           [&](int support) { return &fields_.responses()[support]; });
    const PowerForm form(frame,
                         powerFactorsOf(frame, fields_.source(), responses, fields_.surface()));
    for (int n = run.first; n < run.end; ++n) {
      powers[n] = form.of(sharesOf(run, n, true), frequencies_[n]);
      const auto background =
          total ? physics::makeBackground(frame, fields_.source(), frequencies_[n]) : nullptr;
      if (total && !background->openSources().positions.empty()) {
        powers[n] += sourcesPower(*background, responseAt(run, n), fields_.surface());
      }
    }
  }
  return powers;
}

} // namespace igapml::field
