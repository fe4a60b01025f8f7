#include "Base/Memory.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Helmholtz/Sweep/Sweep.h"
#include "Helmholtz/Sweep/WaveMoments.h"
#include "Linear/Hardware.h"
#include "Linear/Reduced/Products.h"

#include <Eigen/Eigenvalues>
#include <utility>

namespace igapml::helmholtz {
namespace {

constexpr Index loadsAtOnce = 64;
/// Singular values below this share of the largest are lost in the rounding of their squares.
constexpr double leastSingularValue = 5e-8;

double toleranceOf(const physics::Scattering& scattering, const Task& task) {
  const domain::Domain& domain = scattering.space.domain;
  const double usual = domain::sweepTolerance(domain);
  // The two terms of a lifted sweep nearly cancel, and the more so the weaker the echo.
  const double strength = domain::echoStrength(domain, domain.wavenumber(task.frequency));
  return scattering.lifted ? std::clamp(domain::fitted::liftedSweepShare * usual * strength, 1e-12,
                                        10 * task.tolerance)
                           : usual;
}

/// What the strongest loads are solved to.
double residualOf(const physics::Scattering& scattering, double tolerance) {
  // On the thin elements at an edge, a lifting's load is far larger than any echo.
  const double share = scattering.lifted ? domain::fitted::liftedResidualShare : 1;
  return std::max(5e-12, share * domain::fitted::sweepResidualPerTolerance * tolerance);
}

class SampledSweep final : public Sweep {
public:
  SampledSweep(const physics::Scattering& scattering, const fem::Decomposition& decomposition,
               const Task& task, const linear::Cluster& cluster)
      : cluster_(cluster), aspects_(task.aspects), tolerance_(toleranceOf(scattering, task)),
        residual_(residualOf(scattering, tolerance_)) {
    const domain::Domain& domain = scattering.space.domain;
    const Eigen::Matrix2Xd level =
        domain.axes.topRows<2>() * scattering.openSurface().quadrature.points;
    const double reach = domain.wavenumber(task.frequency) * level.colwise().norm().maxCoeff() *
                         std::cos(task.source.excitation.elevation * radiansPerDegree);
    // The normal derivative adds one harmonic.
    const int sources = 2 * (domain::bandLimit(reach, domain::sweepTolerance(domain)) + 1) + 1;
    const double bytes = 3 * 16.0 * sources * (count(scattering.loadedDofs()) + 3.0 * sources);
    Eigen::MatrixXcd loads;
    cluster_.together([&] {
      requireFreeMemory(bytes, text("The sweep's ", sources, " right-hand sides need"),
                        "Lower the frequency or the Accuracy.");
      weights_ = aspectWeights(sources, evenAspects(2 * sources));
      loads = loadsOf(scattering, task, sources);
    });
    scale_ = loads.rowwise().norm().maxCoeff();
    for (int system = 0; system < decomposition.systems(0); ++system) {
      bases_.push_back(basisOf(loads, scattering.loadedDofs(), decomposition.subspace(system)));
      solves_ += static_cast<int>(bases_.back().loads.cols());
    }
  }

  [[nodiscard]] int highestMode() const override { return 0; }
  [[nodiscard]] bool needs(int system) const override { return bases_[system].loads.cols() > 0; }

  void add(std::span<const System> systems, double done, Statistics& statistics) override {
    for (const System& system : systems) {
      if (needs(system.number)) {
        solve(system, std::exchange(bases_[system.number], {}), done, statistics);
      }
    }
  }

  [[nodiscard]] Eigen::VectorXcd backscatter() const override {
    return (aspects_.empty() ? sums_ : interpolateAspects(sums_, aspects_)) / (4 * pi);
  }
  [[nodiscard]] int rightHandSides() const override { return solves_; }

private:
  /// A few loads that span one system's part of them all.
  struct LoadBasis {
    /// The unknowns that they reach, and their values there, the strongest load first.
    std::vector<int> rows;
    Eigen::MatrixXcd loads;
    /// How each aspect's load is made of them.
    Eigen::MatrixXcd shares;
  };

  /// Sources at even aspects x the loaded dofs. Starts the sums with the waves' own integrals.
  Eigen::MatrixXcd loadsOf(const physics::Scattering& scattering, const Task& task, int sources) {
    const double elevation = task.source.excitation.elevation;
    const auto waves = planeWaveLoads(scattering, task.frequency, evenAspects(sources), elevation);
    if (scattering.lifted) {
      const Eigen::MatrixXcd own = linear::transposedTimes(waves.moments, waves.liftings);
      sums_ = -weights_.cwiseProduct(own * weights_).colwise().sum();
    } else {
      sums_ = ownIntegrals(scattering, task.frequency, evenAspects(2 * sources), elevation);
    }
    return waves.loads.transpose();
  }

  [[nodiscard]] LoadBasis basisOf(const Eigen::MatrixXcd& loads, const std::vector<int>& dofs,
                                  const fem::Subspace& subspace) const {
    LoadBasis basis;
    std::vector<int> rowOf(subspace.size(), -1);
    for (const int dof : dofs) {
      if (const int unknown = subspace.unknowns[dof]; unknown >= 0 && rowOf[unknown] < 0) {
        rowOf[unknown] = count(basis.rows);
        basis.rows.push_back(unknown);
      }
    }
    Eigen::MatrixXcd folded = Eigen::MatrixXcd::Zero(loads.rows(), count(basis.rows));
    for (int i = 0; i < count(dofs); ++i) {
      if (const int dof = dofs[i]; subspace.unknowns[dof] >= 0) {
        folded.col(rowOf[subspace.unknowns[dof]]) += subspace.signs[dof] * loads.col(i);
      }
    }
    if (cluster_.largest(folded.norm()) <= tolerance_ * scale_) {
      return {};
    }
    // Mirror images and a slender shape make the loads depend on each other. Their singular vectors
    // span the same with fewer.
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> spectrum(linear::lowerGram(folded));
    const double least =
        tolerance_ < leastSingularValue ? -HUGE_VAL : std::pow(tolerance_ * scale_, 2);
    const auto rank = static_cast<Index>(
        cluster_.largest(static_cast<double>((spectrum.eigenvalues().array() > least).count())));
    Eigen::MatrixXcd vectors = spectrum.eigenvectors().rightCols(rank).rowwise().reverse();
    cluster_.broadcast(std::span(vectors.data(), vectors.size()));
    basis.loads = linear::transposedTimes(folded, vectors.conjugate());
    basis.shares = vectors.transpose() * weights_;
    return basis;
  }

  void solve(const System& system, const LoadBasis& basis, double done, Statistics& statistics) {
    const Index loads = basis.loads.cols();
    const Index batches = (loads + loadsAtOnce - 1) / loadsAtOnce;
    Eigen::MatrixXcd traces(basis.loads.rows(), loads);
    for (Index batch = 0; batch < batches; ++batch) {
      const Index first = batch * loads / batches;
      const Index size = (batch + 1) * loads / batches - first;
      statistics.start(
          Stage::Sweep,
          std::lerp(done, 1.0, static_cast<double>(first) / static_cast<double>(loads)),
          "Solving the monostatic sweep");
      auto columns = linear::hugeMatrix<Eigen::MatrixXcd>(system.subspace.size(), size);
      columns.setZero();
      columns(basis.rows, Eigen::all) = basis.loads.middleCols(first, size);
      // A weak load has little say in any aspect.
      const double weakness = std::clamp(scale_ / basis.loads.col(first).norm(), 1.0,
                                         domain::fitted::mostSweepLoosening);
      const double tolerance = residual_ * weakness;
      statistics.sweepResidual =
          std::max(statistics.sweepResidual, system.solver->solve(columns, tolerance));
      traces.middleCols(first, size) = columns(basis.rows, Eigen::all);
    }
    const Eigen::MatrixXcd bistatic = linear::transposedTimes(basis.loads, traces);
    sums_ += basis.shares.cwiseProduct(bistatic * basis.shares).colwise().sum().transpose();
  }

  linear::Cluster cluster_;
  std::vector<double> aspects_;
  double tolerance_;
  double residual_;
  /// The largest load's norm.
  double scale_ = 0;
  /// Sources x the twice as many aspects that the backscatter needs.
  Eigen::MatrixXd weights_;
  /// By system, until it is solved.
  std::vector<LoadBasis> bases_;
  int solves_ = 0;
  Eigen::VectorXcd sums_;
};

} // namespace

std::unique_ptr<Sweep> sampledSweep(const physics::Scattering& scattering,
                                    const fem::Decomposition& decomposition, const Task& task,
                                    const linear::Cluster& cluster) {
  return std::make_unique<SampledSweep>(scattering, decomposition, task, cluster);
}

} // namespace igapml::helmholtz
