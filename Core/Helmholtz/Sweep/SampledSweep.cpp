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
#include <random>

namespace igapml::helmholtz {
namespace {

constexpr Index loadsAtOnce = 64;
/// So many mixtures of all aspects measure the error of a system's rough forms. They are solved to
/// this share of the sweep's residual, unless that is already near rounding.
constexpr Index trialLoads = 4;
constexpr double trialShare = 0.1;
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

double roughErrorOf(const domain::Domain& domain, const Task& task) {
  // The mesh's own echo is yet to be taken from a weak scatterer's, and may be most of it.
  const double left =
      domain::nearlyTransparent(domain)
          ? std::min(1.0, domain::echoStrength(domain, domain.wavenumber(task.frequency)))
          : 1;
  return left * domain::fitted::roughSweepShare * domain::wantedError(domain);
}

class SampledSweep final : public Sweep {
public:
  SampledSweep(const physics::Scattering& scattering, const fem::Decomposition& decomposition,
               const Task& task, const linear::Cluster& cluster)
      : cluster_(cluster), aspects_(task.aspects), tolerance_(toleranceOf(scattering, task)),
        residual_(residualOf(scattering, tolerance_)),
        roughError_(roughErrorOf(scattering.space.domain, task)) {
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
        LoadBasis& basis = bases_[system.number];
        if (basis.roughEchoes.size() > 0 || !solveRoughly(system, basis, done, statistics)) {
          sums_ += echoesOf(basis, solve(system, basis, done, statistics));
          basis = {};
        }
      }
    }
  }

  [[nodiscard]] bool again() override {
    const double allowed = roughError_ * total().norm() / std::sqrt(count(sums_));
    return cluster_.largest(std::sqrt(squaredError_) <= allowed ? 0 : 1) > 0;
  }

  [[nodiscard]] Eigen::VectorXcd backscatter() const override {
    return (aspects_.empty() ? total() : interpolateAspects(total(), aspects_)) / (4 * pi);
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
    /// What its rough forms give at each aspect, while they stand; or empty.
    Eigen::VectorXcd roughEchoes{};
  };

  [[nodiscard]] Eigen::VectorXcd total() const {
    Eigen::VectorXcd all = sums_;
    for (const LoadBasis& basis : bases_) {
      if (basis.roughEchoes.size() > 0) {
        all += basis.roughEchoes;
      }
    }
    return all;
  }

  /// From the loads' forms B^T A^-1 B.
  static Eigen::VectorXcd echoesOf(const LoadBasis& basis, const Eigen::MatrixXcd& forms) {
    return basis.shares.cwiseProduct(linear::times(forms, basis.shares))
        .colwise()
        .sum()
        .transpose();
  }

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

  /// B^T A^-1 times some loads on the same rows.
  static Eigen::MatrixXcd formsWith(const System& system, const LoadBasis& basis,
                                    const linear::MatrixView& loads, double tolerance,
                                    Statistics& statistics) {
    auto columns = linear::hugeMatrix<Eigen::MatrixXcd>(system.subspace.size(), loads.cols());
    columns.setZero();
    columns(basis.rows, Eigen::all) = loads;
    statistics.sweepResidual =
        std::max(statistics.sweepResidual, system.solver->solve(columns, tolerance));
    return linear::transposedTimes(basis.loads, columns(basis.rows, Eigen::all));
  }

  /// Half a substitution gives the forms, with no refinement. Returns whether the factor has that.
  bool solveRoughly(const System& system, LoadBasis& basis, double done, Statistics& statistics) {
    statistics.start(Stage::Sweep, done, "Solving the monostatic sweep");
    const auto forms = basis.loads.cols() > 2 * trialLoads
                           ? system.solver->roughForms(basis.rows, basis.loads)
                           : std::nullopt;
    if (!forms) {
      return false;
    }
    statistics.sweepOperations += forms->operations;
    basis.roughEchoes = echoesOf(basis, forms->values);
    // With random signs, these give the mean square of the error over all pairs of aspects.
    std::mt19937 generator(system.number);
    const Eigen::MatrixXcd mixtures =
        basis.shares * Eigen::MatrixXd::NullaryExpr(count(sums_), trialLoads, [&] {
                         return generator() % 2 == 0 ? 1.0 : -1.0;
                       }).eval();
    const double tolerance = residual_ * (residual_ > residualTolerance ? trialShare : 1);
    const Eigen::MatrixXcd errors =
        formsWith(system, basis, linear::times(basis.loads, mixtures), tolerance, statistics) -
        forms->values * mixtures;
    squaredError_ += (basis.shares.transpose() * errors).squaredNorm() /
                     (trialLoads * std::pow(count(sums_), 2));
    return true;
  }

  /// The forms, by refined solves.
  Eigen::MatrixXcd solve(const System& system, const LoadBasis& basis, double done,
                         Statistics& statistics) const {
    const Index loads = basis.loads.cols();
    // Every rank has the whole of each column, before and after.
    const Index most = std::max(2 * trialLoads, loadsAtOnce / cluster_.size());
    const Index batches = (loads + most - 1) / most;
    Eigen::MatrixXcd forms(loads, loads);
    for (Index batch = 0; batch < batches; ++batch) {
      const Index first = batch * loads / batches;
      const Index size = (batch + 1) * loads / batches - first;
      statistics.start(
          Stage::Sweep,
          std::lerp(done, 1.0, static_cast<double>(first) / static_cast<double>(loads)),
          "Solving the monostatic sweep");
      // A weak load has little say in any aspect.
      const double weakness = std::clamp(scale_ / basis.loads.col(first).norm(), 1.0,
                                         domain::fitted::mostSweepLoosening);
      forms.middleCols(first, size) = formsWith(system, basis, basis.loads.middleCols(first, size),
                                                cluster_.largest(residual_ * weakness), statistics);
    }
    return forms;
  }

  linear::Cluster cluster_;
  std::vector<double> aspects_;
  double tolerance_;
  double residual_;
  /// The relative error that rough forms may leave, and the square of the error that they do.
  double roughError_;
  double squaredError_ = 0;
  /// The largest load's norm.
  double scale_ = 0;
  /// Sources x the twice as many aspects that the backscatter needs.
  Eigen::MatrixXd weights_;
  /// By system, until its refined solves are done.
  std::vector<LoadBasis> bases_;
  int solves_ = 0;
  /// Of all but the rough echoes.
  Eigen::VectorXcd sums_;
};

} // namespace

std::unique_ptr<Sweep> sampledSweep(const physics::Scattering& scattering,
                                    const fem::Decomposition& decomposition, const Task& task,
                                    const linear::Cluster& cluster) {
  return std::make_unique<SampledSweep>(scattering, decomposition, task, cluster);
}

} // namespace igapml::helmholtz
