#include "Helmholtz/ErrorControl/TwoLevel.h"

#include "Base/Memory.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Sweep/WaveMoments.h"
#include "Linear/Mpi/Collectives.h"
#include "Linear/Trilinos/Krylov.h"
#include "Physics/LayerStretch.h"

#include <utility>

namespace igapml::helmholtz {
namespace {

namespace fitted = domain::fitted;
using fem::Fields;

/// More probes at once would be little faster, and take more memory.
constexpr int probesAtOnce = 8;
/// A space of over `manyDofs` takes fewer.
constexpr int fewerProbes = 4;
constexpr int manyDofs = 3'000'000;
/// Every rank has the whole of each probe, so several ranks take fewer still.
constexpr int probesOnRanks = 2;
/// Arrays with a value for every dof: for each probe, beside the probes, and for the source.
constexpr int arraysPerProbe = 4;
constexpr int arraysBeside = 10;
constexpr int arraysPerSource = 10 + fitted::mostSmoothingSteps;

Eigen::VectorXd unseenShares(const fem::Space& space) {
  const meshing::Cells& cells = space.domain.cells;
  const Eigen::VectorXd bends = domain::bendsAtNodes(space.domain);
  Eigen::VectorXd shares = Eigen::VectorXd::Zero(space.size());
  for (int cell = 0; cell < cells.size(); ++cell) {
    if (const double bend = bends(cells.nodes.col(cell)).maxCoeff();
        bend > fitted::leastSingularBend) {
      auto own = shares(cells.nodes.col(cell));
      own = own.cwiseMax(fitted::unseenAtRightAngle *
                         std::pow(bend / (pi / 2), fitted::unseenExponent));
    }
  }
  return shares;
}

/// A change of the surface's values varies within an element, so it fades within the gap.
std::vector<TwoLevel::Follower> followersOf(const fem::Space& space, const fem::Constraints& held) {
  std::vector<TwoLevel::Follower> followers;
  std::vector<bool> listed(space.size());
  for (const domain::Numbering::OnBlock& block : space.numbering.blocks) {
    const std::vector<double> heights = spline::greville(block.bases[2]);
    for (auto line = block.dofs.begin(); line != block.dofs.end(); line += count(heights)) {
      for (int n = 1; n < count(heights) && *line >= 0 && held.holds(*line); ++n) {
        if (const int dof = line[n]; dof >= 0 && !listed[dof] && !held.holds(dof)) {
          listed[dof] = true;
          followers.push_back({dof, *line, std::pow(1 - heights[n], 3)});
        }
      }
    }
  }
  return followers;
}

/// A safe length for a step along each residual, given the matrix times them.
Eigen::VectorXd dampedShares(const Fields& residuals, const Fields& products) {
  // The real part is the product with the residual, and the imaginary part that with itself.
  const Eigen::VectorXcd sums =
      fem::sumsOverDofs(residuals.rows(), residuals.cols(), [&](Index row, int dof) {
        const Complex product = products(row, dof);
        return Complex((std::conj(product) * residuals(row, dof)).real(), std::norm(product));
      });
  return fitted::probeDamping * sums.real().array() / (sums.imag().array() + 1e-300);
}

} // namespace

TwoLevel::TwoLevel(Problem& coarse, const fem::Space& rich, const fem::Prolongation& prolongation,
                   const linear::Cluster& cluster)
    : coarse_(coarse), prolongation_(prolongation), cluster_(cluster),
      action_(rich, coarse.scattering().form, cluster),
      scattering_(rich, coarse.scattering().model, linear::Method::Automatic,
                  [this](int region, const std::vector<int>& dofs) {
                    return action_.columns(region, dofs);
                  }),
      followers_(followersOf(rich, scattering_.held())), unseen_(unseenShares(rich)) {}

Fields TwoLevel::prolonged(const Fields& unknowns, const Fields& inHost,
                           std::span<const int> loaded, const Eigen::MatrixXcd& liftings) const {
  Fields fields = prolongation_(unknowns);
  if (inHost.size() > 0) {
    // Wherever it can, the scattered field stays as it is, and the total takes the better lifting.
    const Fields scattered = prolongation_(inHost);
    Fields totals = Fields::Zero(fields.rows(), scattering_.held().empty() ? 0 : fields.cols());
    for (int i = 0; i < count(loaded); ++i) {
      auto own = (scattering_.held().holds(loaded[i]) ? totals : fields).col(loaded[i]);
      own = scattered.col(loaded[i]);
      if (i < liftings.rows()) {
        own += liftings.row(i).transpose();
      }
    }
    // Where the total is held at zero, the scattered field must change. A step there would have far
    // more energy than the error, and the Krylov steps would be slow to remove it.
    for (const auto& [dof, held, share] : followers_) {
      fields.col(dof) -= share * totals.col(held);
    }
  }
  return fields;
}

void TwoLevel::applyScaled(const fem::FieldsView& fields, Eigen::Ref<Fields> result,
                           Fields& work) const {
  work = fields;
  lines_->backward(work);
  action_.apply(work, result);
  lines_->forward(result);
}

Fields TwoLevel::smooth(Fields load, Fields& field, Eigen::VectorXd& origins) {
  const Index dofs = load.cols();
  Fields residual(1, dofs);
  lines_.emplace(action_.lineFactor(field, residual));
  Fields first = std::move(load);
  first -= residual;
  lines_->forward(first);
  Fields unscaled;
  // The first product is with the residual itself, scaled to unit length.
  Fields firstProduct;
  // Each rank has a stretch of the Krylov vectors.
  const Index from = dofs * cluster_.rank() / cluster_.size();
  const Index length = dofs * (cluster_.rank() + 1) / cluster_.size() - from;
  const auto join = [&](const fem::FieldsView& own, Fields& whole) {
    whole.setZero(1, dofs);
    whole.middleCols(from, length) = own;
    cluster_.sum(std::span(whole.data(), whole.size()));
  };
  const linear::ColumnMap<Complex> product = [&](const auto& x, auto y) {
    join(x, residual);
    applyScaled(residual, residual, unscaled);
    y = residual.middleCols(from, length);
    if (firstProduct.size() == 0) {
      firstProduct = first.norm() * residual;
    }
  };
  Fields left = first.middleCols(from, length);
  Fields correction;
  join(linear::galerkinSteps(product, left, fitted::leastSmoothingGain, fitted::mostSmoothingSteps,
                             cluster_),
       correction);
  join(std::exchange(left, {}), residual);
  lines_->undoForward(residual);
  if (firstProduct.size() > 0) {
    const double energy = std::abs(first.row(0).dot(correction.row(0)));
    const double share = dampedShares(first, firstProduct)[0];
    firstProduct = first - share * firstProduct;
    step_ = energy / first.squaredNorm();
    lastStep_ =
        std::max(0.0, energy - share * first.row(0).dot((first + firstProduct).row(0)).real()) /
        firstProduct.squaredNorm();
  }
  origins = first.cwiseProduct(correction).cwiseAbs2().cwiseSqrt().transpose().array() *
            (1 + unseen_.array());
  if (!unseen_.isZero(0)) {
    unscaled = correction * unseen_.asDiagonal();
    lines_->backward(unscaled);
    field += unscaled;
    action_.apply(unscaled, first);
    residual -= first;
  }
  lines_->backward(correction);
  field += correction;
  return residual;
}

Eigen::VectorXcd TwoLevel::errorsOf(Fields residuals, const Eigen::VectorXd& weights,
                                    Eigen::VectorXd& origins, Fields& work) const {
  lines_->forward(residuals);
  Fields left = fem::newFields(residuals.rows(), residuals.cols());
  applyScaled(residuals, left, work);
  const Eigen::VectorXd shares = dampedShares(residuals, left);
  return fem::sumsOverDofs(residuals.rows(), residuals.cols(), [&](Index row, int dof) {
    // With e a share of r, and s = r - A e, r . A^-1 r is e . (r + s) + s . A^-1 s.
    const double share = shares[row];
    const Complex r = residuals(row, dof);
    const Complex s = r - share * left(row, dof);
    origins[dof] += step_ * (1 + unseen_[dof]) * std::norm(r) * weights[row];
    return share * r * (r + s) + lastStep_ * s * s + step_ * unseen_[dof] * r * r;
  });
}

Eigen::MatrixXcd TwoLevel::missingFlux(const Eigen::MatrixXcd& outside) const {
  // The flux is a residual, tested with the surface's functions. What is left of the residual
  // within the fluid is orthogonal only to the problem's functions, which reach further in. So
  // those must test the part of the flux that they can hold.
  const fem::TraceSpace& surface = scattering_.openSurface();
  const physics::Scattering& own = coarse_.scattering();
  Fields within = action_.applyOn(
      fem::piecesAt(scattering_.space, meshing::openFluid, surface.dofs), outside.transpose());
  within(Eigen::all, surface.dofs).setZero();
  Fields flux = Fields::Zero(1, own.space.size());
  flux(Eigen::all, own.openSurface().dofs) =
      own.openProjection()
          .project(prolongation_.transposed(within)(Eigen::all, own.openSurface().dofs).transpose(),
                   0)
          .transpose();
  return surface.gather * prolongation_(flux)(Eigen::all, surface.dofs).transpose().eval();
}

Eigen::VectorXcd TwoLevel::backscatter(const Task& task, std::span<const double> aspects,
                                       const Eigen::VectorXd& weights, Eigen::VectorXd& origins) {
  const physics::Scattering& own = coarse_.scattering();
  const double elevation = task.source.excitation.elevation;
  physics::Scattering::WaveLoads waves;
  Fields fields;
  cluster_.together([&] {
    waves = planeWaveLoads(own, task.frequency, aspects, elevation);
    fields.setZero(count(aspects), own.space.size());
    fields(Eigen::all, own.loadedDofs()) = waves.loads.transpose();
  });
  // x^T (2 b - A x) errs by only the square of the error in x, so this solve may be loose.
  coarse_.solveLoads(task, fields,
                     std::sqrt(task.tolerance * domain::wantedError(own.space.domain) /
                               domain::promisedError(domain::Accuracy::Fine)));

  Eigen::VectorXcd sums;
  cluster_.together([&] {
    Fields inHost;
    if (own.lifted) {
      inHost = fields;
      inHost(Eigen::all, own.openSurface().dofs) -= waves.liftings.transpose();
    }
    waves = planeWaveLoads(scattering_, task.frequency, aspects, elevation);
    fields = prolonged(fields, inHost, scattering_.loadedDofs(), waves.liftings);
    const std::vector<int>& loaded = scattering_.loadedDofs();
    Fields residuals = fem::newFields(fields.rows(), fields.cols());
    action_.apply(fields, residuals);
    residuals(Eigen::all, loaded) -= waves.loads.transpose();
    sums = fields(Eigen::all, loaded).cwiseProduct(waves.loads.transpose()).rowwise().sum() -
           fem::sumsOverDofs(fields.rows(), fields.cols(), [&](Index row, int dof) {
             return fields(row, dof) * residuals(row, dof);
           });
    sums += errorsOf(std::move(residuals), weights, origins, fields);
    if (own.lifted) {
      sums -= waves.moments.cwiseProduct(waves.liftings).colwise().sum();
    } else {
      sums += ownIntegrals(scattering_, task.frequency, aspects, elevation);
    }
  });
  return sums / (4 * pi);
}

Answer TwoLevel::solve(const Task& task, const physics::Scattering::Field& own,
                       const Eigen::VectorXd& probeWeights, Origins& origins,
                       Statistics& statistics) {
  const fem::Space& space = scattering_.space;
  const fem::Space& coarse = coarse_.scattering().space;
  const auto background = physics::makeBackground(space.domain, task.source, task.frequency);
  const int probes = count(task.aspects);
  const int most = cluster_.size() > 1       ? probesOnRanks
                   : space.size() > manyDofs ? fewerProbes
                                             : probesAtOnce;
  const int batches = (probes + most - 1) / most;
  physics::Scattering::Load load;
  Fields field;
  Fields smoothError;
  const double sourceBytes = 1.0 * sizeof(Complex) * arraysPerSource * space.size();
  returnFreedMemory(sourceBytes);
  statistics.start(Stage::Solve, 0, "Finding the residual");
  cluster_.together([&] {
    const double arrays =
        std::max(arraysPerSource, arraysBeside + std::min(probes, most) * arraysPerProbe);
    linear::requireMemoryOn(cluster_, sizeof(Complex) * arrays * space.size(), "The check needs");
    // The same stretch makes it the same problem.
    action_.setFrequency(task.frequency,
                         physics::LayerStretch(task.absorption, coarse.domain, coarse.layerBasis,
                                               coarse.domain.wavenumber(task.layerFrequency())));
    load = scattering_.load(*background);
    Fields whole = Fields::Zero(1, space.size());
    for (int i = 0; i < count(load.vector.dofs); ++i) {
      whole(load.vector.dofs[i]) += load.vector.values(i);
    }
    field = prolonged(own.unknowns.transpose(),
                      load.lifting.size() > 0 ? own.inHost.transpose() : Fields(), load.vector.dofs,
                      load.lifting);
    origins.ofSweep.setZero(space.size());
    smoothError = prolongation_.transposed(smooth(std::move(whole), field, origins.ofSource));
  });
  returnFreedMemory(sourceBytes);
  coarse_.solveLoads(task, smoothError, fitted::correctionTolerances * task.tolerance);

  Answer answer;
  cluster_.together([&] {
    field += prolongation_(smoothError);
    answer.field = scattering_.field(*background, load, field.transpose());
    if (scattering_.lifted) {
      const bool open = task.source.host == meshing::openFluid;
      answer.field.flux += missingFlux(open ? answer.field.inHost : answer.field.unknowns);
    }
  });
  field.resize(0, 0);
  smoothError.resize(0, 0);
  returnFreedMemory(sourceBytes);
  answer.backscatter.resize(probes);
  for (int batch = 0; batch < batches; ++batch) {
    const int first = batch * probes / batches;
    const int some = (batch + 1) * probes / batches - first;
    statistics.start(Stage::Sweep, (first + 1.0) / (probes + 1), "Probing the sweep");
    answer.backscatter.segment(first, some) =
        backscatter(task, std::span(task.aspects).subspan(first, some),
                    probeWeights.segment(first, some), origins.ofSweep);
  }
  return answer;
}

} // namespace igapml::helmholtz
