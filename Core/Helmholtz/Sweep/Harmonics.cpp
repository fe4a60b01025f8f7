#include "Helmholtz/Sweep/Harmonics.h"

#include "Base/Lanes.h"
#include "Base/Parallel.h"

namespace igapml::helmholtz {
namespace {

/// The sums over n of terms[n] exp(i (n + lowest) angle), by Horner's rule.
Eigen::VectorXcd fourierSums(const Eigen::VectorXcd& terms, int lowest,
                             std::span<const double> aspects, double radiansPerUnit) {
  Eigen::VectorXcd sums(aspects.size());
  parallelRuns(count(aspects), 64 * laneCount, [&](int start, int end) {
    for (int first = start; first < end; first += laneCount) {
      const int lanes = std::min(laneCount, end - first);
      ComplexLanes step;
      for (int lane = 0; lane < lanes; ++lane) {
        step.set(lane, std::polar(1.0, std::fmod(aspects[first + lane], 360.0) * radiansPerUnit));
      }
      ComplexLanes sum;
      for (Index n = terms.size() - 1; n >= 0; --n) {
        sum = sum * step + ComplexLanes{Lanes{} + terms[n].real(), Lanes{} + terms[n].imag()};
      }
      for (int lane = 0; lane < lanes; ++lane) {
        sums[first + lane] = sum[lane] * std::polar(1.0, lowest * std::arg(step[lane]));
      }
    }
  });
  return sums;
}

} // namespace

std::vector<double> evenAspects(int samples) {
  std::vector<double> aspects(samples);
  for (int j = 0; j < samples; ++j) {
    aspects[j] = 360.0 * j / samples;
  }
  return aspects;
}

Eigen::VectorXcd interpolateAspects(const Eigen::VectorXcd& samples,
                                    std::span<const double> aspects) {
  const int highest = (count(samples) - 1) / 2;
  std::vector<double> steps;
  for (int n = -highest; n <= highest; ++n) {
    steps.push_back(360.0 * n / count(samples));
  }
  const Eigen::VectorXcd harmonics =
      fourierSums(samples, 0, steps, -radiansPerDegree) / count(samples);
  return fourierSums(harmonics, -highest, aspects, radiansPerDegree);
}

Eigen::MatrixXd aspectWeights(int samples, std::span<const double> aspects) {
  return Eigen::MatrixXd::NullaryExpr(samples, count(aspects), [&](Index j, Index a) {
    const double half =
        std::remainder(aspects[a] - 360.0 * static_cast<double>(j) / samples, 360.0) *
        radiansPerDegree / 2;
    return std::abs(half) < 1e-12 ? 1 : std::sin(samples * half) / (samples * std::sin(half));
  });
}

} // namespace igapml::helmholtz
