#include "Linear/Refinement.h"

#include "Linear/Mpi/Collectives.h"
#include "Linear/Scaling.h"
#include "Linear/Trilinos/Krylov.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

constexpr int stepsPerCycle = 10;
constexpr int mostCycles = 4;
/// A cycle that lowers the residual by less than this has stalled.
constexpr double leastGain = 30;
/// A factor that is wrong in only some tens of directions makes GMRES slow until it has found them
/// all. So if a stalled cycle still gained the second, cycles as long as the first are tried. For
/// up to so many columns, that costs less than a safer factor.
constexpr int stepsPerLongCycle = 100;
constexpr double leastSlowGain = 3;
constexpr int fewColumns = 2;

} // namespace

double refine(const Pattern& pattern, std::span<const Complex> values,
              const Distribution& distribution, const Substitution& substitute,
              const Eigen::MatrixXcd& loads, Eigen::MatrixXcd& solutions, double tolerance,
              const std::function<bool()>& lastResort) {
  const Cluster& cluster = distribution.cluster();
  const auto timesMatrix = [&](const Distribution::View& x) {
    return distribution.alone()
               ? multiply(pattern, values, x)
               : distribution.combined(multiply(pattern, values, distribution.copiesOf(x)));
  };
  const ColumnMap<Complex> product = [&](const auto& x, auto y) { y = timesMatrix(x); };
  const ColumnMap<Complex> preconditioner = [&](const auto& x, auto y) {
    y = x;
    distribution.onHeld(y, substitute);
  };
  solutions = loads;
  distribution.onHeld({solutions.data(), solutions.rows(), solutions.cols()}, substitute);
  Eigen::MatrixXcd residuals = timesMatrix(solutions);
  residuals = loads - residuals;
  Eigen::VectorXd lengths = lengthsOf(residuals, cluster);
  double worst = lengths.maxCoeff();
  int steps = stepsPerCycle;
  for (int cycle = 0; cycle < mostCycles && worst > tolerance && std::isfinite(worst); ++cycle) {
    std::vector<Index> open;
    for (Index j = 0; j < loads.cols(); ++j) {
      if (lengths[j] > tolerance) {
        open.push_back(j);
      }
    }
    const double columnBytes = (2.0 * steps + 8) * sizeof(Complex) * pattern.size();
    const double allShare = largestShareOfMemory(cluster, count(open) * columnBytes);
    const auto batch =
        static_cast<int>(std::clamp(0.25 * count(open) / (allShare + 1e-9), 1.0, 64.0));
    for (int first = 0; first < count(open); first += batch) {
      const std::vector<Index> some(open.begin() + first,
                                    open.begin() + std::min(first + batch, count(open)));
      solutions(Eigen::all, some) += flexibleGmres(
          product, preconditioner, residuals(Eigen::all, some), 0.9 * tolerance, steps, cluster);
      residuals(Eigen::all, some) =
          loads(Eigen::all, some) - timesMatrix(solutions(Eigen::all, some));
    }
    lengths = lengthsOf(residuals, cluster);
    const double before = std::exchange(worst, lengths.maxCoeff());
    if (worst > tolerance && worst > before / leastGain) {
      if (steps == stepsPerLongCycle || worst > before / leastSlowGain ||
          (count(open) > fewColumns && !lastResort())) {
        break;
      }
      steps = stepsPerLongCycle;
    }
  }
  return worst;
}

} // namespace igapml::linear
