#pragma once

// What Amesos2 needs in order to work on our arrays in place. Its adapters for Kokkos would copy
// them, and broadcast over MPI's world when first used, which hangs a rank that solves alone.
// This header is C++17, as Klu2.cpp must be.

#include <Amesos2_SolverCore_decl.hpp>
#include <Amesos2_SolverCore_def.hpp>
#include <Teuchos_DefaultSerialComm.hpp>

#include <complex>
#include <memory>

namespace igapml::linear {

/// A square matrix in compressed rows. Only KLU2 reads the arrays, which hold both triangles; our
/// own back ends are given the upper one directly.
struct AmesosMatrix {
  int size = 0;
  std::vector<int> rowStart;
  std::vector<int> columns;
  std::vector<std::complex<double>> values;
};

/// Contiguous columns, which are both the loads and the solutions.
struct AmesosColumns {
  std::complex<double>* data = nullptr;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

} // namespace igapml::linear

namespace Amesos2 {

template <>
class MatrixAdapter<igapml::linear::AmesosMatrix> {
public:
  using scalar_t = std::complex<double>;
  using local_ordinal_t = int;
  using global_ordinal_t = int;
  using global_size_t = std::size_t;
  using node_t = void;

  explicit MatrixAdapter(const igapml::linear::AmesosMatrix& matrix) : matrix_(matrix) {}
  [[nodiscard]] global_size_t getGlobalNumRows() const { return matrix_.size; }
  [[nodiscard]] global_size_t getGlobalNumCols() const { return matrix_.size; }
  [[nodiscard]] global_size_t getGlobalNNZ() const { return matrix_.columns.size(); }
  static global_size_t getRowIndexBase() { return 0; }
  static global_size_t getColumnIndexBase() { return 0; }
  /// The matrix is whole on one rank; MUMPS shares the work out by itself.
  static Teuchos::RCP<const Teuchos::Comm<int>> getComm() {
    return Teuchos::rcp(new Teuchos::SerialComm<int>);
  }

  template <class View>
  void returnRowPtr_kokkos_view(View& view) const {
    wrap(matrix_.rowStart, view);
  }
  template <class View>
  void returnColInd_kokkos_view(View& view) const {
    wrap(matrix_.columns, view);
  }
  template <class View>
  void returnValues_kokkos_view(View& view) const {
    wrap(matrix_.values, view);
  }

private:
  /// KLU2 only reads through these views.
  template <class Value, class View>
  static void wrap(const std::vector<Value>& values, View& view) {
    view = View(reinterpret_cast<typename View::value_type*>(const_cast<Value*>(values.data())),
                values.size());
  }

  const igapml::linear::AmesosMatrix& matrix_;
};

template <>
inline Teuchos::RCP<const MatrixAdapter<igapml::linear::AmesosMatrix>>
// NOLINTNEXTLINE(performance-unnecessary-value-param): Amesos2 sets the signature.
createConstMatrixAdapter(Teuchos::RCP<const igapml::linear::AmesosMatrix> m) {
  return Teuchos::rcp(new MatrixAdapter<igapml::linear::AmesosMatrix>(*m));
}

template <>
struct MultiVecAdapter<igapml::linear::AmesosColumns> : igapml::linear::AmesosColumns {
  explicit MultiVecAdapter(const Teuchos::RCP<AmesosColumns>& given) : AmesosColumns(*given) {}
  [[nodiscard]] std::size_t getGlobalLength() const { return rows; }
  [[nodiscard]] std::size_t getGlobalNumVectors() const { return columns; }
};

} // namespace Amesos2

namespace igapml::linear {

using AmesosSolver = Amesos2::Solver<AmesosMatrix, AmesosColumns>;

/// Amesos2's own KLU2, for a matrix that must outlive it. A zero pivot is a std::runtime_error.
std::unique_ptr<AmesosSolver> amesosKlu2(const AmesosMatrix& matrix);

} // namespace igapml::linear
