#include "Linear/Trilinos/Factor.h"

#include "Linear/Multifrontal/Condensation.h"

#include <Amesos2_SolverCore_decl.hpp>
#include <Amesos2_SolverCore_def.hpp>
#include <Teuchos_DefaultSerialComm.hpp>

namespace igapml::linear {

/// Columns that Amesos2 hands to the back end: the loads are read and the solutions written.
struct AmesosColumns {
  const Eigen::Ref<const Eigen::MatrixXcd>* loads = nullptr;
  Eigen::Ref<Eigen::MatrixXcd>* solutions = nullptr;
};

} // namespace igapml::linear

// Adapters of our own copy nothing. Those for Kokkos also broadcast over MPI's world when first
// used, which would hang a rank that solves alone.
namespace Amesos2 {

template <>
class MatrixAdapter<igapml::linear::SymmetricMatrix> {
public:
  using scalar_t = igapml::Complex;
  using local_ordinal_t = int;
  using global_ordinal_t = int;
  using global_size_t = std::size_t;
  using node_t = void;

  explicit MatrixAdapter(const igapml::linear::SymmetricMatrix& adapted) : matrix(adapted) {}
  [[nodiscard]] global_size_t getGlobalNumRows() const { return matrix.size(); }
  [[nodiscard]] global_size_t getGlobalNumCols() const { return matrix.size(); }
  [[nodiscard]] global_size_t getGlobalNNZ() const { return matrix.columns.size(); }
  static global_size_t getRowIndexBase() { return 0; }
  static global_size_t getColumnIndexBase() { return 0; }
  /// The matrix is whole on one rank; the back end shares the work out.
  static Teuchos::RCP<const Teuchos::Comm<int>> getComm() {
    return Teuchos::rcp(new Teuchos::SerialComm<int>);
  }

  const igapml::linear::SymmetricMatrix& matrix;
};

template <>
Teuchos::RCP<const MatrixAdapter<igapml::linear::SymmetricMatrix>>
// NOLINTNEXTLINE(performance-unnecessary-value-param): Amesos2 sets the signature.
createConstMatrixAdapter(Teuchos::RCP<const igapml::linear::SymmetricMatrix> m) {
  return Teuchos::rcp(new MatrixAdapter<igapml::linear::SymmetricMatrix>(*m));
}

template <>
struct MultiVecAdapter<igapml::linear::AmesosColumns> : igapml::linear::AmesosColumns {
  explicit MultiVecAdapter(const Teuchos::RCP<AmesosColumns>& columns) : AmesosColumns(*columns) {}
};

} // namespace Amesos2

namespace igapml::linear {
namespace {

/// Amesos2's own MUMPS back end treats every matrix as unsymmetric, at twice the cost.
template <class Matrix, class Vector>
class SymmetricMumps : public Amesos2::SolverCore<SymmetricMumps, Matrix, Vector> {
public:
  static constexpr const char* name = "SymmetricMumps";

  SymmetricMumps(const Matrix& matrix, std::span<const int> places, Mumps& mumps)
      : Amesos2::SolverCore<SymmetricMumps, Matrix, Vector>(Teuchos::rcpFromRef(matrix),
                                                            Teuchos::null, Teuchos::null),
        places_(places), mumps_(mumps) {}

  [[nodiscard]] bool regular() const { return regular_; }

  // The phases that SolverCore calls. The matrix is read in place and comes with its ordering.
  static bool matrixShapeOK_impl() { return true; }
  static bool loadA_impl(Amesos2::EPhase /*phase*/) { return true; }
  static void preOrdering_impl() {}
  void symbolicFactorization_impl() { mumps_.analyse(this->matrixA_->matrix, places_); }
  void numericFactorization_impl() { regular_ = mumps_.factorise(this->matrixA_->matrix); }
  void solve_impl(const Teuchos::Ptr<Amesos2::MultiVecAdapter<Vector>>& x,
                  const Teuchos::Ptr<const Amesos2::MultiVecAdapter<Vector>>& b) const {
    mumps_.substitute(*b->loads, *x->solutions);
  }
  static void setParameters_impl(const Teuchos::RCP<Teuchos::ParameterList>& /*none*/) {}
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters_impl() {
    return Teuchos::parameterList();
  }

private:
  std::span<const int> places_;
  Mumps& mumps_;
  bool regular_ = false;
};

} // namespace

struct Factor::Solver {
  Solver(const SymmetricMatrix& matrix, std::span<const int> places, std::unique_ptr<Mumps> backEnd)
      : mumps(std::move(backEnd)), amesos(matrix, places, *mumps) {}

  std::unique_ptr<Mumps> mumps;
  SymmetricMumps<SymmetricMatrix, AmesosColumns> amesos;
};

Factor::Factor(const SymmetricMatrix& matrix, const Dissection& dissection, Arithmetic arithmetic,
               const Cluster& cluster)
    : solver_(std::make_unique<Solver>(matrix, dissection.places,
                                       arithmetic == Arithmetic::Single && cluster.size() == 1
                                           ? condensedMumps(dissection)
                                           : Mumps::create(arithmetic, cluster))) {
  solver_->amesos.symbolicFactorization();
}

Factor::~Factor() = default;

bool Factor::factorise() {
  solver_->amesos.numericFactorization();
  return solver_->amesos.regular();
}

void Factor::substitute(const Eigen::Ref<const Eigen::MatrixXcd>& loads,
                        Eigen::Ref<Eigen::MatrixXcd> solutions) const {
  AmesosColumns columns{&loads, &solutions};
  solver_->amesos.solve(&columns, &columns);
}

const Mumps& Factor::backEnd() const {
  return *solver_->mumps;
}

} // namespace igapml::linear
