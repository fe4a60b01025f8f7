#include "Linear/Trilinos/Krylov.h"

#include "Linear/Trilinos/BelosVectors.h"
#include "Linear/Trilinos/TeuchosLock.h"

#include <BelosBlockFGmresIter.hpp>
#include <BelosBlockGmresIter.hpp>
#include <BelosDGKSOrthoManager.hpp>
#include <BelosLinearProblem.hpp>
#include <BelosOutputManager.hpp>
#include <BelosPseudoBlockCGIter.hpp>
#include <BelosStatusTest.hpp>
#include <Eigen/QR>
#include <utility>

namespace igapml::linear {

/// A map of columns, applied to them stacked into one vector. Belos's block GMRES reports
/// convergence too early in complex arithmetic, so it only ever sees one.
template <class Scalar>
struct StackedMap {
  const ColumnMap<Scalar>& map;
  Index columns;
};

} // namespace igapml::linear

template <class Scalar>
class Belos::OperatorTraits<Scalar, igapml::linear::KrylovVectors<Scalar>,
                            igapml::linear::StackedMap<Scalar>> {
public:
  static void Apply(const igapml::linear::StackedMap<Scalar>& stacked,
                    const igapml::linear::KrylovVectors<Scalar>& x,
                    igapml::linear::KrylovVectors<Scalar>& y, ETrans /*transposed*/ = NOTRANS) {
    const auto rows = x[0].size() / stacked.columns;
    stacked.map({x[0].data(), rows, stacked.columns}, {y[0].data(), rows, stacked.columns});
  }
};

namespace igapml::linear {
namespace {

using Teuchos::rcpFromRef;

constexpr int mostGradientSteps = 500;
/// A step that would gain less than this share of the target's squared norm is lost in rounding.
constexpr double roundingGain = 1e-15;

/// Asks a function, before each step, whether the iteration is done.
template <class Scalar>
class StopTest : public Belos::StatusTest<Scalar, KrylovVectors<Scalar>, StackedMap<Scalar>> {
public:
  using Iteration = Belos::Iteration<Scalar, KrylovVectors<Scalar>, StackedMap<Scalar>>;

  explicit StopTest(std::function<bool(const Iteration&)> done) : done_(std::move(done)) {}

  Belos::StatusType checkStatus(Iteration* iteration) override {
    status_ = done_(*iteration) ? Belos::Passed : Belos::Failed;
    return status_;
  }
  [[nodiscard]] Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }
  void print(std::ostream& stream, int /*indent*/) const override {
    this->printStatus(stream, status_);
  }

private:
  std::function<bool(const Iteration&)> done_;
  Belos::StatusType status_ = Belos::Undefined;
};

/// GMRES before its first step, on a load of this length. `direction` must outlive it.
Belos::GmresIterationState<Complex, KrylovVectors<Complex>>
firstState(const KrylovVectors<Complex>& direction, double length) {
  const auto projectedLoad = Teuchos::rcp(new Teuchos::SerialDenseMatrix<int, Complex>(1, 1));
  (*projectedLoad)(0, 0) = length;
  Belos::GmresIterationState<Complex, KrylovVectors<Complex>> state;
  state.V = rcpFromRef(direction);
  state.z = projectedLoad;
  return state;
}

} // namespace

Projection conjugateGradients(const ColumnMap<double>& mass,
                              const ColumnMap<double>& preconditioner,
                              const Eigen::MatrixXd& moments, double squaredNorm, double gain) {
  using Vectors = KrylovVectors<double>;
  using Map = StackedMap<double>;
  const std::scoped_lock lock(teuchosMutex());
  Vectors load(moments.size());
  load[0] = moments.reshaped();
  Vectors solution(moments.size());
  solution[0].setZero();
  // The residual times its preconditioned self, which is about what the next step gains.
  double promise = 0;
  const ColumnMap<double> watched = [&](const auto& x, auto y) {
    preconditioner(x, y);
    promise = x.cwiseProduct(y).sum();
  };
  const Map product{mass, moments.cols()};
  const Map inverse{watched, moments.cols()};
  Belos::LinearProblem<double, Vectors, Map> problem(rcpFromRef(product), rcpFromRef(solution),
                                                     rcpFromRef(load));
  problem.setRightPrec(rcpFromRef(inverse));
  problem.setInitResVec(rcpFromRef(load));
  problem.setProblem();
  problem.setLSIndex({0});

  double remainder = squaredNorm;
  int idle = 0;
  StopTest<double> test([&](const auto& iteration) {
    const double before =
        std::exchange(remainder, std::max(0.0, squaredNorm - solution[0].dot(load[0])));
    idle = iteration.getNumIters() > 0 && before - remainder < gain * remainder ? idle + 1 : 0;
    return idle == 2 || iteration.getNumIters() == mostGradientSteps ||
           !(promise > roundingGain * squaredNorm);
  });
  Belos::OutputManager<double> output;
  Teuchos::ParameterList parameters;
  parameters.set("Assert Positive Definiteness", false);
  Belos::PseudoBlockCGIter<double, Vectors, Map> iteration(rcpFromRef(problem), rcpFromRef(output),
                                                           rcpFromRef(test), parameters);
  Belos::CGIterationState<double, Vectors> state;
  state.R = rcpFromRef(load);
  iteration.initializeCG(state);
  iteration.iterate();
  return {solution[0].reshaped(moments.rows(), moments.cols()), remainder};
}

Eigen::MatrixXcd flexibleGmres(const ColumnMap<Complex>& matrix,
                               const ColumnMap<Complex>& preconditioner,
                               const Eigen::MatrixXcd& loads, double target, int steps,
                               const Cluster& cluster) {
  using Vectors = KrylovVectors<Complex>;
  using Map = StackedMap<Complex>;
  const std::scoped_lock lock(teuchosMutex());
  const double length = std::sqrt(cluster.total(loads.squaredNorm()));
  Vectors start(loads.size(), cluster);
  start[0] = loads.reshaped() / length;
  const Map product{matrix, loads.cols()};
  const Map inverse{preconditioner, loads.cols()};

  // The iteration starts from the basis vector given below, and takes only shapes from this.
  Belos::LinearProblem<Complex, Vectors, Map> problem(rcpFromRef(product), rcpFromRef(start),
                                                      rcpFromRef(start));
  problem.setRightPrec(rcpFromRef(inverse));
  problem.setInitResVec(rcpFromRef(start));
  problem.setProblem();
  Belos::OutputManager<Complex> output;
  // It stops at a residual that is not a number too.
  StopTest<Complex> test([&](const auto& iteration) {
    std::vector<double> norms(1);
    iteration.getNativeResiduals(&norms);
    return !(cluster.largest(norms[0]) > target);
  });
  Belos::DGKSOrthoManager<Complex, Vectors, Map> orthogonaliser;
  Teuchos::ParameterList parameters;
  // The basis needs one more vector than there are steps, and cannot outgrow the space.
  parameters.set("Num Blocks",
                 static_cast<int>(std::clamp<Index>(start.wholeLength - 1, 1, steps)));
  Belos::BlockFGmresIter<Complex, Vectors, Map> iteration(rcpFromRef(problem), rcpFromRef(output),
                                                          rcpFromRef(test),
                                                          rcpFromRef(orthogonaliser), parameters);

  auto state = firstState(start, length);
  iteration.initializeGmres(state);
  try {
    iteration.iterate();
  } catch (const Belos::GmresIterationOrthoFailure&) {
    // The basis can grow no further, so its last step completes the solution.
    iteration.updateLSQR();
    state = iteration.getState();
    ++state.curDim;
    iteration.initializeGmres(state);
  }
  const auto update = iteration.getCurrentUpdate();
  if (update.is_null()) {
    return Eigen::MatrixXcd::Zero(loads.rows(), loads.cols());
  }
  return (*update)[0].reshaped(loads.rows(), loads.cols());
}

Eigen::MatrixXcd galerkinSteps(const ColumnMap<Complex>& matrix, Eigen::MatrixXcd& loads,
                               double gain, int steps, const Cluster& cluster) {
  using Vectors = KrylovVectors<Complex>;
  using Map = StackedMap<Complex>;
  const std::scoped_lock lock(teuchosMutex());
  const double length = std::sqrt(cluster.total(loads.squaredNorm()));
  if (!(length > 0 && std::isfinite(length))) {
    return Eigen::MatrixXcd::Zero(loads.rows(), loads.cols());
  }
  Vectors start(loads.size(), cluster);
  start[0] = loads.reshaped() * (1 / length);
  const Map product{matrix, loads.cols()};
  Belos::LinearProblem<Complex, Vectors, Map> problem(rcpFromRef(product), rcpFromRef(start),
                                                      rcpFromRef(start));
  problem.setInitResVec(rcpFromRef(start));
  problem.setProblem();
  Belos::OutputManager<Complex> output;
  // With A V = V H, the solution and its residual follow from H alone.
  Eigen::MatrixXcd hessenberg;
  Eigen::VectorXcd shares;
  const auto project = [&](const auto& state) {
    hessenberg =
        Eigen::MatrixXcd::NullaryExpr(state.curDim + 1, state.curDim, [&](Index row, Index column) {
          return row <= column + 1 ? (*state.H)(static_cast<int>(row), static_cast<int>(column))
                                   : 0;
        });
    shares = hessenberg.topRows(state.curDim)
                 .householderQr()
                 .solve(length * Eigen::VectorXcd::Unit(state.curDim, 0));
  };
  using Iteration = Belos::BlockGmresIter<Complex, Vectors, Map>;
  double energy = 0;
  StopTest<Complex> test([&](const auto& iteration) {
    if (iteration.getNumIters() == 0) {
      return false;
    }
    project(dynamic_cast<const Iteration&>(iteration).getState());
    const double before = std::exchange(energy, std::abs(shares[0]));
    return cluster.largest(energy > (1 + gain) * before ? 0 : 1) > 0;
  });
  // One pass is enough for a few steps.
  Belos::DGKSOrthoManager<Complex, Vectors, Map> orthogonaliser;
  orthogonaliser.setDepTol(0);
  Teuchos::ParameterList parameters;
  parameters.set("Num Blocks",
                 static_cast<int>(std::clamp<Index>(start.wholeLength - 1, 1, steps)));
  parameters.set("Keep Hessenberg", true);
  Iteration iteration(rcpFromRef(problem), rcpFromRef(output), rcpFromRef(test),
                      rcpFromRef(orthogonaliser), parameters);
  auto state = firstState(start, length);
  iteration.initializeGmres(state);
  try {
    iteration.iterate();
  } catch (const Belos::GmresIterationOrthoFailure&) {
    // The basis can grow no further, and the steps so far serve.
  }

  state = iteration.getState();
  project(state);
  const int taken = state.curDim;
  Eigen::MatrixXcd solution = Eigen::MatrixXcd::Zero(loads.rows(), loads.cols());
  for (int step = 0; step < taken; ++step) {
    Eigen::VectorXcd::Map(solution.data(), loads.size()) += shares[step] * (*state.V)[step];
  }
  if (taken > 0) {
    Eigen::VectorXcd::Map(loads.data(), loads.size()) =
        -hessenberg(taken, taken - 1) * shares[taken - 1] * (*state.V)[taken];
  }
  return solution;
}

} // namespace igapml::linear
