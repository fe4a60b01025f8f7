#include "Linear/Solver.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Linear/Hardware.h"
#include "Linear/Mpi/Collectives.h"
#include "Linear/Refinement.h"
#include "Linear/Scaling.h"
#include "Linear/Trilinos/Factor.h"

#include <algorithm>
#include <random>

namespace igapml::linear {
namespace {

// With entries and a load of unit size, the residual over |x| is a factor's backward error, and a
// residual near 1 means that the matrix is singular.
constexpr double worstBackwardError = 1e-9;
constexpr double worstUnrefinedResidual = 1e-4;

Columns columnsOf(Eigen::MatrixXcd& matrix) {
  return {matrix.data(), matrix.rows(), matrix.cols()};
}

/// A load of unit length with no structure, so that it excites every mode of the matrix.
Eigen::MatrixXcd testLoad(int size) {
  std::minstd_rand generator;
  const auto draw = [&] {
    return static_cast<double>(generator()) / std::minstd_rand::max() - 0.5;
  };
  Eigen::MatrixXcd load(size, 1);
  for (Complex& entry : load.reshaped()) {
    entry = Complex{draw(), draw()};
  }
  return load * (1 / load.norm());
}

} // namespace

Solver::Solver(std::shared_ptr<const Analysis> analysis, std::vector<Complex> values,
               Anchors anchors)
    : analysis_(std::move(analysis)), anchors_(std::move(anchors)) {
  refactorise(std::move(values));
}

bool Solver::factorise(Backend backend) const {
  ready_ = false;
  if (!attempt_.factor || attempt_.backend != backend) {
    // There may be no room for both.
    attempt_.factor.reset();
    attempt_ = {backend, analysis_->factor(backend)};
  }
  if (!attempt_.factor->factorise(values_)) {
    return false;
  }
  ready_ = true;
  if (analysis_->shape() == Shape::Narrow) {
    const Eigen::MatrixXcd load = testLoad(count(scale_));
    Eigen::MatrixXcd solution = load;
    attempt_.factor->substitute(columnsOf(solution));
    const double residual = lengthsOf(load - multiply(analysis_->pattern(), values_, solution))[0];
    ready_ = residual <= worstUnrefinedResidual &&
             (residual <= worstBackwardError * solution.norm() || backend == analysis_->safest());
  }
  return ready_;
}

void Solver::refactorise(std::vector<Complex> values) {
  const std::scoped_lock lock(mutex_);
  ready_ = false;
  shelf_.reset();
  const Distribution& distribution = analysis_->distribution();
  distribution.cluster().together([&] {
    (distribution.alone() ? anchors_ : anchors_.among(distribution.held()))
        .changeMatrix(analysis_->pattern(), values);
    scale_ = equilibrate(analysis_->pattern(), values, distribution);
    values_ = std::move(values);
  });
  if (!factorise(analysis_->fastest()) &&
      (analysis_->fastest() == analysis_->safest() || !factorise(analysis_->safest()))) {
    throwSingular();
  }
  distribution.cluster().together([&] { shelve(); });
}

void Solver::shelve() {
  const auto bytes = std::as_bytes(std::span(values_));
  if (analysis_->shape() == Shape::Wide && attempt_.factor->diskBytes() > 0 &&
      static_cast<double>(bytes.size()) < freeScratch()) {
    auto shelf = std::make_unique<ScratchFile>(std::ssize(bytes));
    shelf->write(0, bytes);
    shelf_ = std::move(shelf);
    values_ = std::vector<Complex>();
  }
}

void Solver::turnToSafest() const {
  const std::scoped_lock lock(mutex_);
  if (attempt_.backend != analysis_->safest() && !factorise(analysis_->safest())) {
    throwSingular();
  }
}

Solver::Attempt Solver::present() const {
  const std::scoped_lock lock(mutex_);
  if (!ready_) {
    throw SolverError("The last factorisation failed; factorise again before solving.");
  }
  return attempt_;
}

double Solver::refinedSolve(const Factor& factor, const Eigen::MatrixXcd& loads,
                            Eigen::MatrixXcd& solutions, double tolerance) const {
  const auto lastResort = [&] {
    return largestShareOfMemory(analysis_->cluster(),
                                analysis_->bytes(analysis_->safest()) - factor.bytes()) > 1;
  };
  double residual = 0;
  analysis_->cluster().together([&] {
    residual = refine(
        analysis_->pattern(), values_, analysis_->distribution(),
        [&](const Columns& columns) { factor.substitute(columns); }, loads, solutions, tolerance,
        lastResort);
  });
  return residual;
}

double Solver::solve(Eigen::MatrixXcd& columns, double tolerance) const {
  requirePositive("The solver's tolerance", tolerance);
  analysis_->cluster().together([&] {
    if (shelf_) {
      values_ = hugeVector<Complex>(analysis_->pattern().columns.size());
      values_.resize(analysis_->pattern().columns.size());
      shelf_->read(0, std::as_writable_bytes(std::span(values_)));
    }
  });
  const double residual = solveColumns(columns, tolerance);
  if (shelf_) {
    values_ = std::vector<Complex>();
  }
  return residual;
}

double Solver::solveColumns(Eigen::MatrixXcd& columns, double tolerance) const {
  Attempt attempt = present();
  if (columns.cols() == 0) {
    return 0;
  }
  const Distribution& distribution = analysis_->distribution();
  ScaledLoads scaled;
  Eigen::MatrixXcd loads;
  distribution.cluster().together([&] {
    anchors_.changeLoads(columns);
    scaled = ScaledLoads(scale_, columns);
    loads = distribution.ownedOf(scaled.takeColumns());
  });
  double residual = refinedSolve(*attempt.factor, loads, columns, tolerance);
  if (residual > tolerance && attempt.backend != analysis_->safest()) {
    attempt.factor.reset();
    turnToSafest();
    residual = refinedSolve(*present().factor, loads, columns, tolerance);
  }
  distribution.cluster().together([&] {
    columns = distribution.wholeOf(std::move(columns));
    if (residual > tolerance) {
      throwUnconverged(residual, tolerance, columns);
    }
    scaled.restore(scale_, columns);
    anchors_.restore(columns);
  });
  return residual;
}

void Solver::substitute(Eigen::MatrixXcd& columns) const {
  ScaledLoads scaled(scale_, columns);
  columns = scaled.takeColumns();
  present().factor->substitute(columnsOf(columns));
  scaled.restore(scale_, columns);
}

std::optional<RoughForms> Solver::roughForms(std::span<const int> rows,
                                             const Eigen::MatrixXcd& loads) const {
  std::optional<RoughForms> forms;
  analysis_->cluster().together([&] {
    std::vector<LoadShare> shares;
    for (int row = 0; row < count(rows); ++row) {
      for (const int unknown : {rows[row], anchors_.of(rows[row])}) {
        if (const int place = unknown < 0 ? -1 : analysis_->distribution().placeIfOwned(unknown);
            place >= 0) {
          shares.push_back({place, row, scale_[unknown]});
        }
      }
    }
    forms = present().factor->roughForms(shares, loads);
  });
  return forms;
}

Eigen::VectorXcd Solver::quadraticForms(std::span<const int> rows,
                                        const Eigen::MatrixXcd& loads) const {
  const Index size = scale_.size();
  if (loads.rows() != count(rows) ||
      std::ranges::any_of(rows, [&](int row) { return row < 0 || row >= size; })) {
    throw SolverError(text("Loads of ", loads.rows(), " rows need as many unknowns, each below ",
                           size, "; ", rows.size(), " were named."));
  }
  const std::shared_ptr<const Factor> factor = present().factor;
  std::optional<Eigen::VectorXcd> forms = factor->quadraticForms(rows, loads, scale_);
  if (!forms) {
    Eigen::MatrixXcd b = Eigen::MatrixXcd::Zero(size, loads.cols());
    for (int i = 0; i < count(rows); ++i) {
      b.row(rows[i]) += scale_[rows[i]] * loads.row(i);
    }
    Eigen::MatrixXcd x = b;
    factor->substitute(columnsOf(x));
    // x^T (2 b - A x) errs by only the square of the error in x.
    forms = x.cwiseProduct(2 * b - multiply(analysis_->pattern(), values_, x)).colwise().sum();
  }
  if (!forms->allFinite()) {
    throw SolverError("A load is not finite. Look for an amplitude far outside the usual range.");
  }
  return std::move(*forms);
}

Backend Solver::backend() const {
  return present().backend;
}

double Solver::operations() const {
  return present().factor->operations();
}

double Solver::bytes() const {
  // Each entry has a column here, and may have a row and a column for MUMPS.
  const double matrix =
      sizeof(Complex) * static_cast<double>(values_.size()) +
      3.0 * sizeof(int) * static_cast<double>(analysis_->pattern().columns.size());
  const Attempt attempt = present();
  return attempt.backend == Backend::Klu2 ? analysis_->bytes(attempt.backend)
                                          : matrix + attempt.factor->bytes();
}

double Solver::diskBytes() const {
  const auto shelved = static_cast<double>(shelf_ ? analysis_->pattern().columns.size() : 0);
  return present().factor->diskBytes() + sizeof(Complex) * shelved;
}

} // namespace igapml::linear
