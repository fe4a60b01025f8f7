#include "Linear/Trilinos/Factor.h"

#include "Linear/Mpi/Collectives.h"
#include "Linear/Trilinos/AmesosAdapters.h"
#include "Linear/Trilinos/TeuchosLock.h"

#include <numeric>

namespace igapml::linear {
namespace {

/// One of our back ends, and what Amesos2's phases pass to it.
struct EliminationCall {
  const Pattern& pattern;
  std::unique_ptr<Elimination> elimination;
  std::span<const Complex> values{};
  bool regular = false;
  /// Held around each of Amesos2's solves, which counts its calls.
  std::mutex solving{};
};

/// Amesos2's own MUMPS back end would treat the matrix as unsymmetric, at twice the cost.
template <class Matrix, class Vector>
class SymmetricCore : public Amesos2::SolverCore<SymmetricCore, Matrix, Vector> {
public:
  static constexpr const char* name = "SymmetricCore";

  SymmetricCore(const Matrix& matrix, EliminationCall& call)
      : Amesos2::SolverCore<SymmetricCore, Matrix, Vector>(Teuchos::rcpFromRef(matrix),
                                                           Teuchos::null, Teuchos::null),
        call_(call) {}

  // The phases that SolverCore calls. The back end has its ordering already.
  static bool matrixShapeOK_impl() { return true; }
  static bool loadA_impl(Amesos2::EPhase /*phase*/) { return true; }
  static void preOrdering_impl() {}
  void symbolicFactorization_impl() { call_.elimination->analyse(call_.pattern); }
  void numericFactorization_impl() {
    call_.regular = call_.elimination->factorise(call_.pattern, call_.values);
  }
  void solve_impl(const Teuchos::Ptr<Amesos2::MultiVecAdapter<Vector>>& x,
                  const Teuchos::Ptr<const Amesos2::MultiVecAdapter<Vector>>& /*same*/) const {
    // Other threads may substitute meanwhile.
    call_.solving.unlock();
    const std::unique_ptr<std::mutex, void (*)(std::mutex*)> relock(
        &call_.solving, [](std::mutex* mutex) { mutex->lock(); });
    call_.elimination->substitute(
        {x->data, static_cast<Index>(x->rows), static_cast<Index>(x->columns)});
  }
  static void setParameters_impl(const Teuchos::RCP<Teuchos::ParameterList>& /*none*/) {}
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters_impl() {
    return Teuchos::parameterList();
  }

private:
  EliminationCall& call_;
};

/// Calls `visit(row, column, entry)` for each entry of the upper triangle, and for its transpose.
template <class Visitor>
void forBothTriangles(const Pattern& pattern, const Visitor& visit) {
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      visit(row, pattern.columns[entry], entry);
      if (pattern.columns[entry] != row) {
        visit(pattern.columns[entry], row, entry);
      }
    }
  }
}

void fillBothTriangles(const Pattern& pattern, std::span<const Complex> values,
                       AmesosMatrix& whole) {
  whole.rowStart.assign(pattern.size() + 1, 0);
  forBothTriangles(pattern, [&](int row, int, std::int64_t) { ++whole.rowStart[row]; });
  std::partial_sum(whole.rowStart.begin(), whole.rowStart.end(), whole.rowStart.begin());
  whole.columns.resize(whole.rowStart.back());
  whole.values.resize(whole.rowStart.back());
  // Rows fill from their ends, so the diagonal comes first. KLU2 takes each row's first free entry
  // for its diagonal, and any other choice spoils its ordering.
  for (const bool diagonal : {false, true}) {
    forBothTriangles(pattern, [&](int row, int column, std::int64_t entry) {
      if ((row == column) == diagonal) {
        whole.columns[--whole.rowStart[row]] = column;
        whole.values[whole.rowStart[row]] = values[entry];
      }
    });
  }
}

} // namespace

struct Factor::State {
  State(const Pattern& pattern, std::unique_ptr<Elimination> elimination, const Cluster& ranks)
      : call{pattern, std::move(elimination)}, matrix{pattern.size(), {}, {}, {}}, cluster(ranks) {
    const std::scoped_lock lock(teuchosMutex());
    if (call.elimination) {
      amesos = std::make_unique<SymmetricCore<AmesosMatrix, AmesosColumns>>(matrix, call);
    } else {
      amesos = amesosKlu2(matrix);
    }
  }

  /// Without an elimination for KLU2.
  EliminationCall call;
  AmesosMatrix matrix;
  /// The ranks that wait for KLU2.
  Cluster cluster;
  std::unique_ptr<AmesosSolver> amesos;
};

Factor::Factor(const Pattern& pattern, std::unique_ptr<Elimination> elimination)
    : state_(std::make_unique<State>(pattern, std::move(elimination), Cluster())) {
  state_->amesos->symbolicFactorization();
}

Factor::Factor(const Pattern& pattern, const Cluster& cluster)
    : state_(std::make_unique<State>(pattern, nullptr, cluster)) {}

Factor::~Factor() = default;

bool Factor::factorise(std::span<const Complex> values) {
  EliminationCall& call = state_->call;
  if (call.elimination) {
    call.values = values;
    state_->amesos->numericFactorization();
    return call.regular;
  }
  onFirstRank(state_->cluster, [&] {
    fillBothTriangles(call.pattern, values, state_->matrix);
    try {
      state_->amesos->numericFactorization();
      call.regular = true;
    } catch (const std::runtime_error&) {
      call.regular = false;
    }
  });
  state_->cluster.broadcast(std::span(&call.regular, 1));
  return call.regular;
}

void Factor::substitute(Columns columns) const {
  if (state_->cluster.rank() > 0) {
    return;
  }
  AmesosColumns both{columns.data(), static_cast<std::size_t>(columns.rows()),
                     static_cast<std::size_t>(columns.cols())};
  const std::scoped_lock lock(state_->call.solving);
  state_->amesos->solve(&both, &both);
}

std::optional<Eigen::VectorXcd> Factor::quadraticForms(std::span<const int> rows,
                                                       const Eigen::MatrixXcd& loads,
                                                       const Eigen::VectorXd& scale) const {
  // Amesos2 has no call for half a substitution, so this one goes to the back end itself.
  const Elimination* elimination = state_->call.elimination.get();
  return elimination != nullptr ? elimination->quadraticForms(rows, loads, scale) : std::nullopt;
}

std::optional<RoughForms> Factor::roughForms(std::span<const LoadShare> shares,
                                             const Eigen::MatrixXcd& loads) const {
  Elimination* elimination = state_->call.elimination.get();
  return elimination != nullptr ? elimination->roughForms(shares, loads) : std::nullopt;
}

double Factor::diskBytes() const {
  return state_->call.elimination ? state_->call.elimination->diskBytes() : 0;
}

double Factor::operations() const {
  return state_->call.elimination ? state_->call.elimination->operations() : 0;
}

double Factor::bytes() const {
  return state_->call.elimination ? state_->call.elimination->bytes() : 0;
}

} // namespace igapml::linear
