#pragma once

#include "Fem/Form.h"

namespace igapml::fem {

/// Some columns of one region's share of an operator, with no constraints, for applying it to
/// fields that are zero at all other dofs. Many threads may use it at once.
class OperatorColumns {
public:
  /// Of the form's volume terms in that region, at dofs that do not touch the layer.
  OperatorColumns(const Space& space, const Form& form, int region,
                  const std::vector<int>& columns);

  /// The dofs that those columns reach; their own come first.
  [[nodiscard]] const std::vector<int>& rows() const { return rows_; }

  /// Rows x vectors, from columns x vectors, all in one Fourier mode.
  [[nodiscard]] Eigen::MatrixXcd apply(double frequency, int mode, const Eigen::MatrixXcd& x) const;
  /// The transpose of that.
  [[nodiscard]] Eigen::MatrixXcd applyTransposed(double frequency, int mode,
                                                 const Eigen::MatrixXcd& x) const;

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
