#include "Field/Estimate.h"

#include "Base/Error.h"
#include "Base/Stopwatch.h"
#include "Base/Text.h"
#include "Domain/Enrichment.h"
#include "Field/FarField.h"
#include "Field/Shown.h"
#include "Helmholtz/Solver.h"
#include "Helmholtz/Sweep/Harmonics.h"

namespace igapml::field {
namespace {

/// For each frequency: the pattern at the source's elevation, and then a sweep's backscatter.
std::vector<Eigen::VectorXcd> patternsOf(const helmholtz::Solution& solution,
                                         std::span<const double> aspects) {
  const bool plane = backgroundOf(solution, shownFrequency(solution))->waveVector().has_value();
  const double elevation = plane ? solution.settings.excitation.elevation : 0;
  const auto surface = fem::SurfaceQuadrature::around(solution.domain);
  std::vector<Eigen::VectorXcd> patterns;
  for (const helmholtz::Response& response : solution.responses) {
    const FarField farField(solution, response, surface);
    // Near the poles that circle is too small to stand for a pattern.
    patterns.push_back(farField.around(aspects, std::abs(elevation) > 75 ? 0 : elevation));
    if (solution.settings.monostaticSweep) {
      patterns.push_back(backscatter(solution, response, aspects));
    }
  }
  return patterns;
}

helmholtz::Solution richerSolution(const helmholtz::Solution& solution,
                                   const linear::Cluster& cluster, const Monitor& monitor) {
  const Monitor quiet{[&](double share, const std::string& stage) {
    monitor.progress(share, "Estimating the error: " + stage);
  }};
  domain::Domain finer;
  cluster.together([&] { finer = domain::enriched(solution.domain, quiet); });
  helmholtz::Settings settings = solution.settings;
  settings.absorption = {};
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
    warn(text("There is no EstimatedError, since the solve on the richer mesh failed. ",
              error.what()));
    return solution;
  }
  const domain::Domain& domain = solution.domain;
  const std::vector<double> aspects = helmholtz::evenAspects(
      static_cast<int>(6 * domain.wavenumber(domain.settings.frequency) * domain.radius) + 72);
  const std::vector<Eigen::VectorXcd> own = patternsOf(solution, aspects);
  const std::vector<Eigen::VectorXcd> better = patternsOf(richer, aspects);
  double worst = 0;
  double frequency = 0;
  for (int n = 0; n < count(own); ++n) {
    if (const double error = (own[n] - better[n]).norm() / (better[n].norm() + 1e-300);
        error >= worst) {
      worst = error;
      frequency = solution.responses[n * solution.responses.size() / own.size()].frequency;
    }
  }
  solution.figures.numbers["EstimatedError"] = worst;
  solution.figures.numbers["SecondsEstimate"] = watch.lap();
  solution.figures.numbers["Seconds"] += solution.figures.numbers["SecondsEstimate"];
  if (const double promise = domain::promisedError(domain.settings.accuracy); worst > promise) {
    warn(text("The estimated error of the far field is ", roughly(worst), " at ", frequency,
              " Hz, so the Accuracy of ", promise,
              " was missed. Choose a finer Accuracy, or raise Degree or ElementsPerWavelength."));
  }
  return solution;
}

} // namespace igapml::field
