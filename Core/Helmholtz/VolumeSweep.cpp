#include "Helmholtz/VolumeSweep.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Budget.h"
#include "Helmholtz/Excitation.h"
#include "Helmholtz/Harmonics.h"
#include "Helmholtz/PlaneWaves.h"

#include <Eigen/Eigenvalues>

namespace igapml::helmholtz {
namespace {

std::vector<Vector3> sweepVectors(const Problem& problem, const Job& job, int samples) {
  std::vector<Vector3> vectors;
  for (const double aspect : evenAspects(samples)) {
    vectors.push_back(waveVector(problem.domain, job.wavenumber, aspect, job.excitation.elevation));
  }
  return vectors;
}

Eigen::MatrixXcd planeWaveLoads(const Boundary& boundary, const std::vector<Vector3>& vectors) {
  Eigen::MatrixXcd loads(count(vectors), boundary.weights.size());
  parallelFor(roundedToLanes(count(vectors)) / laneCount, [&](int task) {
    const int first = task * laneCount;
    const PlaneWaves waves(vectors, first);
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2L * laneCount, loads.cols());
    for (const Boundary::Strip& strip : boundary.strips) {
      Eigen::MatrixXd flux(sums.rows(), strip.points);
      for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
        const ComplexLanes slopes =
            waves.slopes(waves.at(boundary.points.col(q)), boundary.areas.col(q));
        storeLanes(&flux(0, i), slopes.real);
        storeLanes(&flux(laneCount, i), slopes.imag);
      }
      boundary.addTested(strip, std::move(flux), sums);
    }
    sums *= boundary.weights.asDiagonal();
    const int lanes = std::min(laneCount, count(vectors) - first);
    loads.middleRows(first, lanes).real() = sums.topRows(lanes);
    loads.middleRows(first, lanes).imag() = sums.middleRows(laneCount, lanes);
  });
  return loads;
}

/// The integral over the body of each wave times its normal derivative.
Eigen::VectorXcd ownIntegrals(const Boundary& boundary, const std::vector<Vector3>& vectors) {
  Eigen::VectorXcd integrals(roundedToLanes(count(vectors)));
  parallelFor(count(integrals) / laneCount, [&](int task) {
    const PlaneWaves waves(vectors, task * laneCount);
    ComplexLanes sum;
    for (int q = 0; q < boundary.size(); ++q) {
      sum += waves.slopes(waves.at(2 * boundary.points.col(q)), boundary.areas.col(q));
    }
    for (int lane = 0; lane < laneCount; ++lane) {
      integrals[task * laneCount + lane] = sum[lane];
    }
  });
  return integrals.head(count(vectors));
}

} // namespace

VolumeSweep::VolumeSweep(const Problem& problem, const Job& job)
    : problem_(problem), cluster_(job.cluster),
      tolerance_(domain::sweepTolerance(problem.domain.settings)) {
  const Eigen::Matrix2Xd level = problem.domain.axes.topRows<2>() * problem.boundary.points;
  const double reach = job.wavenumber * level.colwise().norm().maxCoeff() *
                       std::cos(job.excitation.elevation * radiansPerDegree);
  // The normal derivative adds one harmonic.
  const int sources = 2 * (domain::bandLimit(reach, tolerance_) + 1) + 1;
  const double bytes = 3 * 16.0 * sources * (count(problem.boundaryNodes) + 3.0 * sources);
  cluster_.together([&] {
    if (bytes > freeMemory()) {
      throw SizeError(text("The sweep's ", sources, " right-hand sides need ", roughly(bytes / 1e9),
                           " GB, more than is free. Lower the frequency or the Accuracy."));
    }
  });
  loads_ = planeWaveLoads(problem.boundary, sweepVectors(problem, job, sources));
  scale_ = loads_.rowwise().norm().maxCoeff();
  weights_ = aspectWeights(sources, evenAspects(2 * sources));
  sums_ = ownIntegrals(problem.boundary, sweepVectors(problem, job, 2 * sources));
}

bool VolumeSweep::select(const Parity& parity) {
  unknowns_ = parity.size();
  rows_.clear();
  std::vector<int> rowOf(unknowns_, -1);
  for (const int node : problem_.boundaryNodes) {
    if (const int unknown = parity.unknowns[node]; unknown >= 0 && rowOf[unknown] < 0) {
      rowOf[unknown] = count(rows_);
      rows_.push_back(unknown);
    }
  }
  Eigen::MatrixXcd folded = Eigen::MatrixXcd::Zero(loads_.rows(), count(rows_));
  for (int i = 0; i < count(problem_.boundaryNodes); ++i) {
    if (const int node = problem_.boundaryNodes[i]; parity.unknowns[node] >= 0) {
      folded.col(rowOf[parity.unknowns[node]]) += parity.signs[node] * loads_.col(i);
    }
  }
  if (cluster_.largest(folded.norm()) <= tolerance_ * scale_) {
    return false;
  }
  // Mirror images and a slender shape make the loads depend on each other. Their singular vectors
  // span the same with fewer.
  Eigen::MatrixXcd gram = Eigen::MatrixXcd::Zero(folded.rows(), folded.rows());
  gram.selfadjointView<Eigen::Lower>().rankUpdate(folded);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> spectrum(gram);
  const double least = std::pow(tolerance_ * scale_, 2);
  const auto rank = static_cast<Index>(
      cluster_.largest(static_cast<double>((spectrum.eigenvalues().array() > least).count())));
  Eigen::MatrixXcd vectors = spectrum.eigenvectors().rightCols(rank).rowwise().reverse();
  cluster_.broadcast(std::span(vectors.data(), vectors.size()));
  basis_ = folded.transpose() * vectors.conjugate();
  shares_ = vectors.transpose() * weights_;
  return rank > 0;
}

void VolumeSweep::solve(linear::SparseSolver& solver, Ledger& ledger) {
  const Index loads = basis_.cols();
  const Index batches = (loads + 63) / 64;
  Eigen::MatrixXcd traces(basis_.rows(), loads);
  for (Index batch = 0; batch < batches; ++batch) {
    const Index first = batch * loads / batches;
    const Index size = (batch + 1) * loads / batches - first;
    ledger.stage("Sweep", 0.7 + 0.3 * static_cast<double>(first) / static_cast<double>(loads),
                 "Solving the monostatic sweep");
    Eigen::MatrixXcd columns = Eigen::MatrixXcd::Zero(unknowns_, size);
    columns(rows_, Eigen::all) = basis_.middleCols(first, size);
    // A weak load has little say in any aspect.
    const double weakness = std::clamp(scale_ / basis_.col(first).norm(), 1.0, 30.0);
    ledger.sweepResidual =
        std::max(ledger.sweepResidual, solver.solve(columns, 5 * tolerance_ * weakness));
    traces.middleCols(first, size) = columns(rows_, Eigen::all);
  }
  ledger.rightHandSides += static_cast<double>(loads);
  const Eigen::MatrixXcd bistatic = basis_.transpose() * traces;
  sums_ += shares_.cwiseProduct(bistatic * shares_).colwise().sum().transpose();
}

} // namespace igapml::helmholtz
