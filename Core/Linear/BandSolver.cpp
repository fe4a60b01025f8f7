#include "Linear/BandSolver.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Linear/Band/Skyline.h"
#include "Linear/PivotedLu.h"
#include "Linear/Scaling.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <random>

namespace igapml::linear {
namespace {

/// A load of unit length with no structure, so that it excites every mode of the matrix.
Eigen::MatrixXcd probeLoad(int size) {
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

struct BandSolver::State {
  std::shared_ptr<const BandLayout> layout;
  /// S A S, with the diagonal of S in `scale`.
  std::vector<Complex> values;
  Eigen::VectorXd scale;
  std::optional<Skyline> skyline;
  /// Made at most once, by the first thread that finds the skyline poor.
  Substitution fallback;
  std::mutex making;
  std::atomic<bool> pivoted = false;

  void pivot() {
    const std::scoped_lock lock(making);
    if (!pivoted) {
      fallback = pivotedLu(layout->pattern, values);
      pivoted = true;
    }
  }

  [[nodiscard]] Eigen::MatrixXcd substitute(const Eigen::MatrixXcd& loads) const {
    return pivoted ? fallback(loads) : skyline->substitute(loads);
  }

  [[nodiscard]] Eigen::MatrixXcd residuals(const Eigen::MatrixXcd& loads,
                                           const Eigen::MatrixXcd& solutions) const {
    return loads - multiply(layout->pattern, values, solutions);
  }

  /// Refines for as long as that halves the residual, which it returns.
  double refinedSolve(const Eigen::MatrixXcd& loads, Eigen::MatrixXcd& solutions,
                      double tolerance) const {
    solutions = substitute(loads);
    for (double before = std::numeric_limits<double>::infinity();;) {
      const Eigen::MatrixXcd remainder = residuals(loads, solutions);
      const double residual = longestColumn(remainder);
      if (residual <= tolerance || residual >= before / 2) {
        return residual;
      }
      before = residual;
      solutions += substitute(remainder);
    }
  }
};

BandSolver::BandSolver(std::shared_ptr<const BandLayout> layout, std::vector<Complex> values)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.layout = std::move(layout);
  state.values = std::move(values);
  state.scale = equilibrate(state.layout->pattern, state.values);
  state.skyline.emplace(*state.layout, state.values);

  // Quadratic forms are never refined, so the factor itself must be good. With entries of unit
  // size, residual / |x| is its backward error, and a residual near 1 means that it is singular.
  constexpr double worstBackwardError = 1e-9;
  constexpr double worstResidual = 1e-4;
  const Eigen::MatrixXcd load = probeLoad(count(state.scale));
  const Eigen::MatrixXcd solution = state.substitute(load);
  const double residual = longestColumn(state.residuals(load, solution));
  if (residual > worstResidual || residual > worstBackwardError * solution.norm()) {
    state.skyline.reset();
    state.pivot();
    if (longestColumn(state.residuals(load, state.substitute(load))) > worstResidual) {
      throwSingular();
    }
  }
}

BandSolver::~BandSolver() = default;

double BandSolver::solve(Eigen::MatrixXcd& columns, double tolerance) const {
  requirePositive("The solver's tolerance", tolerance);
  const ScaledLoads loads(state_->scale, columns);
  const bool wasPivoted = pivoted();
  double residual = state_->refinedSolve(loads.columns(), columns, tolerance);
  if (residual > tolerance && !wasPivoted) {
    state_->pivot();
    residual = state_->refinedSolve(loads.columns(), columns, tolerance);
  }
  if (residual > tolerance) {
    throwUnconverged(residual, tolerance, columns);
  }
  loads.restore(state_->scale, columns);
  return residual;
}

Eigen::VectorXcd BandSolver::quadraticForms(std::span<const int> rows,
                                            const Eigen::MatrixXcd& loads) const {
  const State& state = *state_;
  const Index size = state.scale.size();
  if (loads.rows() != count(rows) ||
      std::ranges::any_of(rows, [&](int row) { return row < 0 || row >= size; })) {
    throw SolverError(text("Loads of ", loads.rows(), " rows need as many unknowns, each below ",
                           size, "; ", rows.size(), " were named."));
  }
  Eigen::VectorXcd forms(loads.cols());
  if (pivoted()) {
    constexpr Index batch = 16;
    for (Index first = 0; first < loads.cols(); first += batch) {
      Eigen::MatrixXcd whole = Eigen::MatrixXcd::Zero(size, std::min(batch, loads.cols() - first));
      for (int i = 0; i < count(rows); ++i) {
        whole.row(rows[i]) += state.scale[rows[i]] * loads.row(i).segment(first, whole.cols());
      }
      forms.segment(first, whole.cols()) =
          whole.cwiseProduct(state.fallback(whole)).colwise().sum();
    }
  } else {
    forms = state.skyline->quadraticForms(rows, loads, state.scale);
  }
  if (!forms.allFinite()) {
    throw SolverError("A load is not finite. Look for an amplitude far outside the usual range.");
  }
  return forms;
}

bool BandSolver::pivoted() const {
  return state_->pivoted;
}

} // namespace igapml::linear
