#include "Field/Estimate.h"

#include "Base/Error.h"
#include "Base/Stopwatch.h"
#include "Base/Text.h"
#include "Domain/Refinement/Refinement.h"
#include "Field/Shown.h"
#include "Helmholtz/ErrorControl/Difference.h"
#include "Helmholtz/ErrorControl/OtherMeshes.h"
#include "Helmholtz/Solver.h"
#include "Helmholtz/Sweep/Harmonics.h"

#include <utility>

namespace igapml::field {
namespace {

/// Measures the solution's errors anew, against a richer one. Returns the worst, and its frequency.
std::pair<double, double> compare(helmholtz::Solution& solution, helmholtz::Solution richer) {
  const domain::Domain& domain = solution.domain;
  const physics::Source source{solution.settings.excitation, solution.host};
  const auto surface = fem::SurfaceQuadrature::around(domain);
  const auto richerSurface = fem::SurfaceQuadrature::around(richer.domain);
  std::pair<double, double> worst;
  for (int n = 0; n < count(solution.responses); ++n) {
    helmholtz::Response& own = solution.responses[n];
    helmholtz::Response& better = richer.responses[n];
    const auto [pattern, echo, overNulls] = helmholtz::differenceOf(
        source, {domain, surface, own}, {richer.domain, richerSurface, better});
    double back = echo;
    if (solution.settings.monostaticSweep) {
      const std::vector<double> aspects = helmholtz::evenAspects(count(own.backscatter));
      const double elevation = source.excitation.elevation;
      const Eigen::VectorXcd truth =
          helmholtz::backscatter(richer.domain, better, aspects, elevation);
      own.backscatterError =
          (helmholtz::backscatter(domain, own, aspects, elevation) - truth).cwiseAbs();
      back = helmholtz::relativeTo(own.backscatterError.stableNorm(), truth.stableNorm());
      better.backscatter.resize(0);
    }
    worst = std::max(worst, {std::max(pattern, back), own.frequency});
  }
  solution.comparisons = {helmholtz::comparisonWith(richer.domain)};
  solution.comparisons[0].responses = std::move(richer.responses);
  return worst;
}

helmholtz::Solution richerSolution(const helmholtz::Solution& solution,
                                   const linear::Cluster& cluster, const Monitor& monitor) {
  const Monitor quiet{[&](double share, const std::string& stage) {
    monitor.progress(share, "Estimating the error: " + stage);
  }};
  domain::Domain finer;
  cluster.together([&] { finer = domain::independent(solution.domain, quiet); });
  helmholtz::Settings settings = solution.settings;
  settings.absorption = {};
  settings.errorControl = helmholtz::ErrorControl::Off;
  // The richer mesh may be too large for the solver that the user chose.
  settings.linearSolver = helmholtz::LinearSolver::Automatic;
  return helmholtz::Solver(cluster).solve(finer, settings, quiet);
}

} // namespace

helmholtz::Solution withEstimatedError(helmholtz::Solution solution, const linear::Cluster& cluster,
                                       const Monitor& monitor) {
  Stopwatch watch;
  const auto warn = [&](const std::string& warning) {
    solution.warnings.push_back(warning);
    monitor.warn(warning);
  };
  helmholtz::Solution richer;
  try {
    richer = richerSolution(solution, cluster, monitor);
  } catch (const Error& error) {
    warn(text("EstimateError has no result, since the solve on the richer mesh failed. ",
              error.what()));
    return solution;
  }
  const auto [worst, frequency] = compare(solution, std::move(richer));
  const double measured = std::exchange(solution.figures.numbers["EstimatedError"], worst);
  solution.figures.numbers["SecondsEstimate"] = watch.lap();
  solution.figures.numbers["Seconds"] += solution.figures.numbers["SecondsEstimate"];
  // The solver has warned already of a miss that it measured.
  if (const double promise = domain::promisedError(solution.domain.settings.accuracy);
      worst > promise && measured <= promise) {
    warn(text("The estimated error of the far field is ", roughly(worst), " at ", frequency,
              " Hz, so the Accuracy of ", promise,
              " was missed. Choose a finer Accuracy, or raise Degree or ElementsPerWavelength."));
  }
  return solution;
}

} // namespace igapml::field
