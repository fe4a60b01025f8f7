#include "Linear/SparseSolver.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Linear/Ordering.h"
#include "Linear/Scaling.h"
#include "Linear/Trilinos/Factor.h"
#include "Linear/Trilinos/Krylov.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace igapml::linear {
namespace {

constexpr int stepsPerCycle = 10;
constexpr int mostCycles = 4;

/// Solves A x = b for columns of unit length, and returns the largest true residual. It gives up
/// once a cycle of GMRES gains less than a digit and a half.
double refinedSolve(const SymmetricMatrix& matrix, const ColumnMap& substitute,
                    const Eigen::MatrixXcd& loads, Eigen::MatrixXcd& solutions, double tolerance) {
  const ColumnMap product = [&](const auto& x, auto y) { y = multiply(matrix, matrix.values, x); };
  substitute(loads, solutions);
  Eigen::MatrixXcd residuals = multiply(matrix, solutions);
  residuals = loads - residuals;
  double worst = longestColumn(residuals);
  for (int cycle = 0; cycle < mostCycles && worst > tolerance && std::isfinite(worst); ++cycle) {
    std::vector<Index> open;
    for (Index j = 0; j < loads.cols(); ++j) {
      if (residuals.col(j).norm() > tolerance) {
        open.push_back(j);
      }
    }
    const double columnBytes = (2.0 * stepsPerCycle + 8) * sizeof(Complex) * matrix.size();
    const auto batch = static_cast<int>(std::clamp(0.25 * freeMemory() / columnBytes, 1.0, 64.0));
    for (int first = 0; first < count(open); first += batch) {
      const std::vector<Index> some(open.begin() + first,
                                    open.begin() + std::min(first + batch, count(open)));
      solutions(Eigen::all, some) += flexibleGmres(product, substitute, residuals(Eigen::all, some),
                                                   0.9 * tolerance, stepsPerCycle);
      residuals(Eigen::all, some) =
          loads(Eigen::all, some) - multiply(matrix, solutions(Eigen::all, some));
    }
    const double before = std::exchange(worst, longestColumn(residuals));
    if (worst > before / 30) {
      break;
    }
  }
  return worst;
}

} // namespace

/// Rank 0 alone keeps the matrix, refines and decides; the others lend it their parts of the
/// factor. So rounding can never send two ranks different ways.
struct SparseSolver::State {
  Cluster cluster;
  /// S A S, with the diagonal of S in `scale`.
  SymmetricMatrix matrix;
  Eigen::VectorXd scale;
  Dissection dissection;
  std::optional<Factor> factor;
  Arithmetic arithmetic = Arithmetic::Single;
  /// False after a failed factorisation, so that no stale factor is used.
  bool ready = false;

  void onFirstRank(const std::function<void()>& work) const {
    cluster.together([&] {
      if (cluster.rank() == 0) {
        work();
      }
    });
  }

  void factorise(Arithmetic wanted) {
    ready = false;
    if (!factor || wanted != arithmetic) {
      arithmetic = wanted;
      factor.emplace(matrix, dissection, arithmetic, cluster);
    }
    ready = factor->factorise();
  }

  void factoriseFastest() {
    factorise(Arithmetic::Single);
    if (!ready) {
      factorisePivoted();
    }
  }

  void factorisePivoted() {
    factorise(Arithmetic::PivotedDouble);
    if (!ready) {
      throwSingular();
    }
  }

  /// Tells every rank whether rank 0 wants another substitution.
  [[nodiscard]] bool another(bool wanted) const {
    cluster.broadcast(std::span(&wanted, 1));
    return wanted;
  }

  /// Runs `work` on rank 0, while the other ranks join in each substitution that it asks for.
  void lead(const std::function<void(const ColumnMap&)>& work) const {
    std::exception_ptr failure;
    const auto attempt = [&](const auto& step) {
      try {
        step();
      } catch (...) {
        failure = std::current_exception();
      }
    };
    if (cluster.rank() == 0) {
      attempt([&] {
        work([&](const auto& loads, auto solutions) {
          std::ignore = another(true);
          factor->substitute(loads, solutions);
        });
      });
    }
    for (Eigen::MatrixXcd none; another(false);) {
      attempt([&] { factor->substitute(none, none); });
    }
    cluster.together([&] {
      if (failure) {
        std::rethrow_exception(failure);
      }
    });
  }
};

SparseSolver::SparseSolver(SymmetricMatrix matrix, std::span<const int> groups, bool acrossRanks)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.cluster = acrossRanks ? Cluster::world() : Cluster();
  state.onFirstRank([&] {
    requireValidPattern(matrix);
    state.scale = equilibrate(matrix, matrix.values);
    state.dissection = nestedDissection(matrix, groups);
    state.matrix = std::move(matrix);
  });
  matrix = {};
  state.factoriseFastest();
}

SparseSolver::~SparseSolver() = default;

void SparseSolver::refactorise(SymmetricMatrix matrix) {
  State& state = *state_;
  state.ready = false;
  state.onFirstRank([&] {
    if (matrix.rowStart != state.matrix.rowStart || matrix.columns != state.matrix.columns) {
      throw SolverError("The new matrix has another pattern; it needs a solver of its own.");
    }
    state.scale = equilibrate(matrix, matrix.values);
    state.matrix.values = std::move(matrix.values);
  });
  matrix = {};
  state.factoriseFastest();
}

double SparseSolver::solve(Eigen::MatrixXcd& columns, double tolerance) {
  State& state = *state_;
  requirePositive("The solver's tolerance", tolerance);
  if (!state.ready) {
    throw SolverError("The last factorisation failed; factorise again before solving.");
  }
  if (columns.cols() == 0) {
    return 0;
  }
  std::optional<ScaledLoads> loads;
  state.onFirstRank([&] { loads.emplace(state.scale, columns); });
  const auto attempt = [&] {
    double residual = 0;
    state.lead([&](const ColumnMap& substitute) {
      residual = refinedSolve(state.matrix, substitute, loads->columns(), columns, tolerance);
    });
    return state.cluster.largest(residual);
  };
  double residual = attempt();
  if (residual > tolerance && !pivoted()) {
    state.factorisePivoted();
    residual = attempt();
  }
  state.onFirstRank([&] {
    if (residual > tolerance) {
      throwUnconverged(residual, tolerance, columns);
    }
    loads->restore(state.scale, columns);
  });
  state.cluster.broadcast(std::span(columns.data(), columns.size()));
  return residual;
}

double SparseSolver::operations() const {
  return state_->ready ? state_->factor->backEnd().operations() : 0;
}

double SparseSolver::bytes() const {
  // Each entry has a value and a column here, and may have a row and a column for MUMPS.
  const double matrixBytes = (sizeof(Complex) + 3.0 * sizeof(int)) * state_->matrix.values.size();
  return matrixBytes + (state_->ready ? state_->factor->backEnd().bytes() : 0);
}

bool SparseSolver::pivoted() const {
  return state_->arithmetic == Arithmetic::PivotedDouble;
}

} // namespace igapml::linear
