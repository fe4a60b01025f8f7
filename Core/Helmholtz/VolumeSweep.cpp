#include "Helmholtz/VolumeSweep.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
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

/// Waves x nodes: the integrals of their slopes, or of their values, against the skin's nodes.
Eigen::MatrixXcd planeWaveMoments(const Skin& skin, const std::vector<Vector3>& vectors,
                                  bool slopes) {
  const Boundary& boundary = skin.boundary;
  Eigen::MatrixXcd loads(count(vectors), count(skin.traces.nodes));
  parallelFor(roundedToLanes(count(vectors)) / laneCount, [&](int task) {
    const int first = task * laneCount;
    const PlaneWaves waves(vectors, first);
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2L * laneCount, boundary.weights.size());
    for (const Boundary::Strip& strip : boundary.strips) {
      Eigen::MatrixXd flux(sums.rows(), strip.points);
      for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
        const ComplexLanes values = waves.at(boundary.points.col(q));
        const ComplexLanes tested = slopes ? waves.slopes(values, boundary.areas.col(q))
                                           : values * boundary.areas.col(q).norm();
        storeLanes(&flux(0, i), tested.real);
        storeLanes(&flux(laneCount, i), tested.imag);
      }
      boundary.addTested(strip, std::move(flux), sums);
    }
    sums = (sums * boundary.weights.asDiagonal()).eval() * skin.traces.gather;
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

double toleranceOf(const Problem& problem, const Job& job) {
  const double usual = domain::sweepTolerance(problem.domain.settings);
  // The two terms of a lifted sweep nearly cancel, and the more so the weaker the echo.
  const double strength = domain::echoStrength(problem.domain, job.wavenumber);
  return problem.lifted ? std::clamp(0.01 * usual * strength, 1e-12, 10 * job.tolerance) : usual;
}

} // namespace

VolumeSweep::VolumeSweep(const Problem& problem, const Job& job)
    : cluster_(job.cluster), tolerance_(toleranceOf(problem, job)), nodes_(problem.loadedNodes()) {
  const Skin& skin = problem.skin;
  const Eigen::Matrix2Xd level = problem.domain.axes.topRows<2>() * skin.boundary.points;
  const double reach = job.wavenumber * level.colwise().norm().maxCoeff() *
                       std::cos(job.excitation.elevation * radiansPerDegree);
  // The normal derivative adds one harmonic.
  const int sources =
      2 * (domain::bandLimit(reach, domain::sweepTolerance(problem.domain.settings)) + 1) + 1;
  const double bytes = 3 * 16.0 * sources * (count(nodes_) + 3.0 * sources);
  cluster_.together([&] {
    requireFreeMemory(bytes, text("The sweep's ", sources, " right-hand sides need"),
                      "Lower the frequency or the Accuracy.");
  });
  const std::vector<Vector3> vectors = sweepVectors(problem, job, sources);
  loads_ = planeWaveMoments(skin, vectors, true);
  weights_ = aspectWeights(sources, evenAspects(2 * sources));
  if (problem.lifted) {
    const Eigen::MatrixXcd lifts =
        skin.project(planeWaveMoments(skin, vectors, false).transpose(), 0);
    Eigen::MatrixXcd whole = lifts.transpose() * skin.coupling(job.wavenumber, 0).transpose();
    whole.leftCols(lifts.rows()) += loads_;
    const Eigen::MatrixXcd own = whole.leftCols(lifts.rows()) * lifts;
    sums_ = -weights_.cwiseProduct(own * weights_).colwise().sum();
    loads_ = std::move(whole);
    for (int i = 0; i < count(nodes_); ++i) {
      loads_.col(i) *= problem.soft[nodes_[i]] ? 0 : 1;
    }
  } else {
    sums_ = ownIntegrals(skin.boundary, sweepVectors(problem, job, 2 * sources));
  }
  scale_ = loads_.rowwise().norm().maxCoeff();
}

bool VolumeSweep::select(const Parity& parity) {
  unknowns_ = parity.size();
  rows_.clear();
  std::vector<int> rowOf(unknowns_, -1);
  for (const int node : nodes_) {
    if (const int unknown = parity.unknowns[node]; unknown >= 0 && rowOf[unknown] < 0) {
      rowOf[unknown] = count(rows_);
      rows_.push_back(unknown);
    }
  }
  Eigen::MatrixXcd folded = Eigen::MatrixXcd::Zero(loads_.rows(), count(rows_));
  for (int i = 0; i < count(nodes_); ++i) {
    if (const int node = nodes_[i]; parity.unknowns[node] >= 0) {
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
  // Smaller singular values than that are lost in the square's rounding, so all are kept.
  const double least = tolerance_ < 5e-8 ? -HUGE_VAL : std::pow(tolerance_ * scale_, 2);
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
