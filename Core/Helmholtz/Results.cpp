#include "Helmholtz/Results.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

/// A field over the nodes as coefficients on each block, or only on the body's sides.
Coefficients onBlocks(const Problem& problem, const Eigen::MatrixXcd& field, bool trace) {
  Coefficients parts;
  for (int b = 0; b < count(problem.space.parts); ++b) {
    const domain::Space::Part& part = problem.space.parts[b];
    if (trace && !problem.domain.blocks[b].onBody) {
      continue;
    }
    const Index step = trace ? part.extents()[2] : 1;
    parts.emplace_back(Eigen::MatrixXcd::NullaryExpr(
        count(part.nodes) / step, field.cols(), [&](Index i, Index mode) {
          const int node = part.nodes[i * step];
          return node < 0 ? Complex() : field(node, mode);
        }));
  }
  return parts;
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
         domain.gapBasis == other.gapBasis && domain.layerBasis == other.layerBasis;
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

Results::Known Results::solve(double frequency, Job job, bool last, Ledger& ledger) {
  if (const spline::Basis basis = layerBasisAt(domain, frequency);
      !problem || problem->domain.layerBasis != basis) {
    ledger.stage("Setup", 0, "Numbering the unknowns");
    problem.reset();
    domain::Domain refined = domain;
    refined.layerBasis = basis;
    job.cluster.together(
        [&] { problem = domain.axial ? axialProblem(refined) : volumeProblem(refined); });
  }
  Known result{{frequency, {}, {}}};
  if (const auto before = known.find(frequency); before != known.end()) {
    result.response.backscatter = before->second.response.backscatter;
  }
  job.wavenumber = domain.wavenumber(frequency);
  job.sweep = job.sweep && result.response.backscatter.size() == 0;
  ledger.residual = 0;
  const Answer answer = problem->solve(job, ledger);
  ledger.stage("Solve", 1, "Collecting the solution");
  if (!answer.field.allFinite() || !answer.backscatter.allFinite()) {
    throw SolverError(text("The solution at ", frequency,
                           " Hz is not finite. Return the advanced settings to their defaults."));
  }
  result.response.trace = onBlocks(*problem, answer.field, true);
  if (job.sweep) {
    result.response.backscatter = answer.backscatter * excitation.amplitude;
  }
  result.residual = job.cluster.largest(ledger.residual);
  result.unknowns = answer.unknowns;
  if (last) {
    field = onBlocks(*problem, answer.field, false);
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
    shownFrequency = 0;
    field.clear();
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
      share(cluster, result.response.backscatter);
      result.response.frequency = frequencies[n];
      result.residual = cluster.largest(result.residual);
      result.unknowns = cluster.largest(result.unknowns);
    }
    known[frequencies[n]] = std::move(result);
  }
  if (newField && dealt) {
    share(cluster, field);
  }
  if (dealt) {
    // The ranks now hold different problems, which they could not share in a later call.
    problem.reset();
  }
  shownFrequency = shown;
}

} // namespace igapml::helmholtz
