#pragma once

#include "Fem/Form.h"

namespace igapml::fem {

/// Some columns of one region's share of an operator, with no constraints, for applying it to
/// fields that are zero at all other dofs. Those dofs do not touch the layer. The open fluid's
/// share includes a seabed's.
class Columns {
public:
  virtual ~Columns() = default;

  /// The dofs that those columns reach; their own come first.
  [[nodiscard]] virtual const std::vector<int>& rows() const = 0;

  /// Rows x vectors, from columns x vectors, all in one Fourier mode.
  [[nodiscard]] virtual Eigen::MatrixXcd apply(double frequency, int mode,
                                               const Eigen::MatrixXcd& x) const = 0;
  /// The transpose of that.
  [[nodiscard]] virtual Eigen::MatrixXcd applyTransposed(double frequency, int mode,
                                                         const Eigen::MatrixXcd& x) const = 0;
};

/// For each piece, 1 if it lies in the region, outside the layer, and has one of the dofs; else 0.
std::vector<int> piecesAt(const Space& space, int region, const std::vector<int>& dofs);

/// Such columns, assembled. Many threads may use them at once.
class OperatorColumns final : public Columns {
public:
  OperatorColumns(const Space& space, const Form& form, int region,
                  const std::vector<int>& columns);

  [[nodiscard]] const std::vector<int>& rows() const override { return rows_; }
  [[nodiscard]] Eigen::MatrixXcd apply(double frequency, int mode,
                                       const Eigen::MatrixXcd& x) const override;
  [[nodiscard]] Eigen::MatrixXcd applyTransposed(double frequency, int mode,
                                                 const Eigen::MatrixXcd& x) const override;

private:
  struct Part {
    Coefficient coefficient;
    int power = 0;
    /// In the order of `structure_`.
    Eigen::VectorXd values;
  };

  /// `product(matrix)` multiplies by a real matrix, which is twice as fast as by a complex one.
  template <class Product>
  Eigen::MatrixXcd byRealAndImaginary(double frequency, int mode, const Product& product) const;

  std::vector<int> rows_;
  SparseRows structure_;
  std::vector<Part> parts_;
};

} // namespace igapml::fem
