#include "Linear/Trilinos/Krylov.h"

#include "Linear/Trilinos/BelosVectors.h"

#include <BelosBlockFGmresIter.hpp>
#include <BelosDGKSOrthoManager.hpp>
#include <BelosLinearProblem.hpp>
#include <BelosOutputManager.hpp>
#include <BelosStatusTest.hpp>

namespace igapml::linear {

/// A map of columns, applied to them stacked into one vector. Belos's block GMRES reports
/// convergence too early in complex arithmetic, so it only ever sees one.
struct StackedMap {
  const ColumnMap& map;
  Index rows;
};

} // namespace igapml::linear

template <>
class Belos::OperatorTraits<igapml::Complex, igapml::linear::KrylovVectors,
                            igapml::linear::StackedMap> {
public:
  static void Apply(const igapml::linear::StackedMap& stacked,
                    const igapml::linear::KrylovVectors& x, igapml::linear::KrylovVectors& y,
                    ETrans /*transposed*/ = NOTRANS) {
    using Columns = Eigen::Map<Eigen::MatrixXcd>;
    const auto number = x[0].size() / stacked.rows;
    stacked.map(Columns(x[0].data(), stacked.rows, number),
                Columns(y[0].data(), stacked.rows, number));
  }
};

namespace igapml::linear {
namespace {

using KrylovIteration = Belos::Iteration<Complex, KrylovVectors, StackedMap>;

/// Stops at the target, and at a residual that is not a number.
class ResidualTest : public Belos::StatusTest<Complex, KrylovVectors, StackedMap> {
public:
  explicit ResidualTest(double target) : target_(target) {}

  Belos::StatusType checkStatus(KrylovIteration* iteration) override {
    std::vector<double> norms(1);
    iteration->getNativeResiduals(&norms);
    status_ = norms[0] > target_ ? Belos::Failed : Belos::Passed;
    return status_;
  }
  [[nodiscard]] Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }
  void print(std::ostream& stream, int /*indent*/) const override { printStatus(stream, status_); }

private:
  double target_;
  Belos::StatusType status_ = Belos::Undefined;
};

} // namespace

Eigen::MatrixXcd flexibleGmres(const ColumnMap& matrix, const ColumnMap& preconditioner,
                               const Eigen::MatrixXcd& loads, double target, int steps) {
  using Teuchos::rcpFromRef;
  const double length = loads.norm();
  KrylovVectors start(loads.size(), 1);
  start[0] = loads.reshaped() / length;
  const StackedMap product{matrix, loads.rows()};
  const StackedMap inverse{preconditioner, loads.rows()};

  // The iteration starts from the basis vector given below, and takes only shapes from this.
  Belos::LinearProblem<Complex, KrylovVectors, StackedMap> problem(
      rcpFromRef(product), rcpFromRef(start), rcpFromRef(start));
  problem.setRightPrec(rcpFromRef(inverse));
  problem.setInitResVec(rcpFromRef(start));
  problem.setProblem();
  Belos::OutputManager<Complex> output;
  ResidualTest test(target);
  Belos::DGKSOrthoManager<Complex, KrylovVectors, StackedMap> orthogonaliser;
  Teuchos::ParameterList parameters;
  // The basis needs one more vector than there are steps, and cannot outgrow the space.
  parameters.set("Num Blocks", static_cast<int>(std::clamp<Index>(loads.size() - 1, 1, steps)));
  Belos::BlockFGmresIter<Complex, KrylovVectors, StackedMap> iteration(
      rcpFromRef(problem), rcpFromRef(output), rcpFromRef(test), rcpFromRef(orthogonaliser),
      parameters);

  Teuchos::SerialDenseMatrix<int, Complex> projectedLoad(1, 1);
  projectedLoad(0, 0) = length;
  Belos::GmresIterationState<Complex, KrylovVectors> state;
  state.V = rcpFromRef(start);
  state.z = rcpFromRef(projectedLoad);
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

} // namespace igapml::linear
