#include "Helmholtz/Results.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Media.h"
#include "Helmholtz/Resonance.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

/// An answer's field as coefficients on each block.
Coefficients onBlocks(const Problem& problem, const Answer& answer, int host) {
  Coefficients parts;
  const Eigen::MatrixXd expansion = problem.domain.meshed()
                                        ? domain::CellSides(problem.domain.cells).expansion()
                                        : Eigen::MatrixXd();
  for (int b = 0; b < count(problem.space.parts); ++b) {
    const domain::Space::Part& part = problem.space.parts[b];
    const Eigen::MatrixXcd& field =
        problem.lifted && problem.domain.regionOf(b) == host ? answer.inHost : answer.field;
    parts.emplace_back(
        Eigen::MatrixXcd::NullaryExpr(count(part.nodes), field.cols(), [&](Index i, Index mode) {
          return part.nodes[i] < 0 ? Complex() : field(part.nodes[i], mode);
        }));
    if (part.triangular) {
      const Eigen::MatrixXcd lines = parts.back().reshaped(part.extents()[2], expansion.cols());
      parts.back() = (lines * expansion.transpose()).eval().reshaped();
    }
  }
  return parts;
}

std::unique_ptr<Problem> problemOn(const domain::Domain& domain) {
  return domain.axial ? axialProblem(domain) : volumeProblem(domain);
}

void subtract(Answer& answer, const Answer& other) {
  answer.field -= other.field;
  answer.inHost -= other.inHost;
  answer.trace -= other.trace;
  answer.flux -= other.flux;
  answer.backscatter -= other.backscatter;
}

/// Gives every rank what one of them has; the others have it empty.
template <class Matrix>
void share(const linear::Cluster& cluster, Matrix& matrix) {
  const auto rows = static_cast<Index>(cluster.largest(static_cast<double>(matrix.rows())));
  const auto columns = static_cast<Index>(cluster.largest(static_cast<double>(matrix.cols())));
  if (matrix.size() == 0) {
    matrix.setZero(rows, columns);
  }
  cluster.sum(std::span(matrix.data(), matrix.size()));
}

void share(const linear::Cluster& cluster, Coefficients& parts) {
  parts.resize(static_cast<std::size_t>(cluster.largest(count(parts))));
  for (Eigen::MatrixXcd& part : parts) {
    share(cluster, part);
  }
}

} // namespace

bool Results::serves(const domain::Domain& other) const {
  return domain.settings == other.settings && domain.blocks == other.blocks &&
         domain.origin == other.origin && domain.axes == other.axes &&
         domain.gapBasis == other.gapBasis && domain.layerBasis == other.layerBasis &&
         domain.parts == other.parts &&
         std::ranges::equal(domain.cells.points.reshaped(), other.cells.points.reshaped()) &&
         std::ranges::equal(domain.cells.nodes.reshaped(), other.cells.nodes.reshaped());
}

bool Results::subtractsBlank(int host) const {
  return host == meshing::openFluid && excitation.kind != ExcitationKind::InteriorSources &&
         domain::nearlyTransparent(domain);
}

void Results::forgetStale(const Settings& settings, const Plan& plan) {
  const Excitation& next = settings.excitation;
  if (absorption != settings.absorption || excitation.elevation != next.elevation ||
      excitation.amplitude != next.amplitude) {
    known.clear();
  }
  std::erase_if(known, [&](const auto& entry) {
    return !std::binary_search(plan.frequencies.begin(), plan.frequencies.end(), entry.first);
  });
  for (auto& [frequency, entry] : known) {
    if (excitation != next) {
      entry.response.trace.clear();
    }
  }
  excitation = next;
  absorption = settings.absorption;
}

void Results::prepare(const spline::Basis& layerBasis, const Job& job, Ledger& ledger) {
  if (!problem || problem->domain.layerBasis != layerBasis) {
    ledger.stage("Setup", 0, "Numbering the unknowns");
    problem.reset();
    blank.reset();
    domain::Domain refined = domain;
    refined.layerBasis = layerBasis;
    job.cluster.together([&] { problem = problemOn(refined); });
  }
  if (!blank && subtractsBlank(job.host)) {
    domain::Domain empty = problem->domain;
    for (domain::Part& part : empty.parts) {
      part.material.soundSpeed = domain.settings.soundSpeed;
      part.material.density = domain.settings.density;
    }
    job.cluster.together([&] { blank = problemOn(empty); });
  }
}

Results::Known Results::solve(double frequency, Job job, bool last, Ledger& ledger) {
  prepare(layerBasisAt(domain, frequency), job, ledger);
  Known result{{frequency, {}, {}}};
  if (const auto before = known.find(frequency); before != known.end()) {
    result.response.backscatter = before->second.response.backscatter;
    result.sweepResonanceError = before->second.sweepResonanceError;
  }
  job.wavenumber = domain.wavenumber(frequency);
  job.sweep = job.sweep && result.response.backscatter.size() == 0;
  ledger.residual = 0;
  job.tolerance = toleranceAt(domain, frequency);
  if (job.sweep) {
    job.probes = sweepProbes(domain, excitation);
  }
  std::vector<Answer> answers = problem->solve(job, ledger);
  job.cluster.together([&] {
    result.resonanceError = resonanceError(*problem, excitation, job.wavenumber, answers[0]);
    for (int n = 1; n < count(answers); ++n) {
      result.sweepResonanceError =
          std::max(result.sweepResonanceError,
                   resonanceError(*problem, job.probes[n - 1], job.wavenumber, answers[n]));
    }
  });
  answers.resize(1);
  job.probes.clear();
  Answer& answer = answers[0];
  if (subtractsBlank(job.host)) {
    subtract(answer, blank->solve(job, ledger)[0]);
  }
  if (!answer.field.allFinite() || !answer.backscatter.allFinite()) {
    throw SolverError(text("The solution at ", frequency,
                           " Hz is not finite. Return the advanced settings to their defaults."));
  }
  result.response.trace = problem->skin.boundary.byFace(answer.trace);
  if (answer.flux.size() > 0) {
    result.response.flux = problem->skin.boundary.byFace(answer.flux);
  }
  if (job.sweep) {
    result.response.backscatter = answer.backscatter * excitation.amplitude;
  }
  result.residual = job.cluster.largest(ledger.residual);
  result.unknowns = answer.unknowns;
  if (last) {
    field = onBlocks(*problem, answer, job.host);
    for (const Eigen::MatrixXcd* nodal : {&answer.inHost, &answer.field}) {
      if (domain.meshed() && nodal->size() > 0) {
        onCells.emplace_back(nodal->topRows(domain.cells.points.cols()));
      }
    }
  }
  return result;
}

void Results::solveAll(const std::vector<double>& frequencies, double shown, Job job,
                       Ledger& ledger) {
  const linear::Cluster cluster = job.cluster;
  // Whole frequencies go to the ranks where there are enough; otherwise all share each one.
  const bool dealt = cluster.size() > 1 && count(frequencies) >= cluster.size();
  job.cluster = dealt ? linear::Cluster() : cluster;
  if (dealt) {
    problem.reset();
  }
  ledger.divided = dealt || domain.axial;
  const bool newField = !frequencies.empty() && frequencies.back() == shown;
  if (newField) {
    field.clear();
    onCells.clear();
  }
  std::vector<Known> results(frequencies.size());
  const auto work = [&] {
    for (int n = 0, all = count(frequencies); n < all; ++n) {
      if (!dealt || cluster.owns(n)) {
        ledger.enter(1.0 * n / all, (n + 1.0) / all, text(" at ", frequencies[n], " Hz"));
        results[n] = solve(frequencies[n], job, frequencies[n] == shown, ledger);
      }
    }
  };
  dealt ? cluster.together(work) : work();
  for (int n = 0; n < count(results); ++n) {
    Known& result = results[n];
    if (dealt) {
      share(cluster, result.response.trace);
      share(cluster, result.response.flux);
      share(cluster, result.response.backscatter);
      result.response.frequency = frequencies[n];
      result.residual = cluster.largest(result.residual);
      result.unknowns = cluster.largest(result.unknowns);
      result.resonanceError = cluster.largest(result.resonanceError);
      result.sweepResonanceError = cluster.largest(result.sweepResonanceError);
    }
    known[frequencies[n]] = std::move(result);
  }
  if (newField && dealt) {
    share(cluster, field);
    share(cluster, onCells);
  }
  if (dealt) {
    // The ranks now hold different problems, which they could not share in a later call.
    problem.reset();
  }
  shownFrequency = shown;
}

} // namespace igapml::helmholtz
