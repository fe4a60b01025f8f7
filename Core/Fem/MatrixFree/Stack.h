#pragma once

#include "Fem/Assembly/ElementRange.h"
#include "Fem/Assembly/Integrand.h"
#include "Fem/Assembly/Rays.h"
#include "Fem/MatrixFree/LineFactor.h"

namespace igapml::fem {

/// The elements of a block that lie on one element of its first two directions, with an integrand
/// at their quadrature points. Its functions are those on that base times the radial ones.
/// It keeps its work space from one to the next; give each thread its own.
class Stack {
public:
  /// What the stacks of one block share.
  struct OfBlock {
    const domain::Block* block = nullptr;
    const domain::Numbering::OnBlock* numbering = nullptr;
    /// Each of a whole direction.
    std::array<const ElementRange*, 3> ranges{};
    /// On a triangle, its own functions as `table_` has them; otherwise null.
    const Eigen::MatrixXd* triangle = nullptr;
  };

  /// That table, from the shares of the square's functions in the triangle's.
  static Eigen::MatrixXd triangleTable(const ElementRange& side, const Eigen::MatrixXd& expansion);

  /// Where the radial lines of a base start in the block's dofs.
  static std::vector<int> linesOn(const OfBlock& block, int first, int second);

  /// Moves to a base. The rays through its points are `stride` apart from one row to the next.
  /// `radial` has the stretch at each point of the last direction.
  void moveTo(const OfBlock& block, int first, int second, const Ray* rays, int stride,
              std::span<const Stretched> radial, const Integrand& integrand);

  /// Adds its matrix times the fields.
  void apply(const FieldsView& fields, Eigen::Ref<Fields> result);
  /// Adds its entries within radial lines.
  void addTo(LineFactor& factor);

private:
  void fillTable(int first, int second, const Ray* rays, int stride);
  /// From `local_` to `product_`, each (radial functions, fields, real and imaginary) x functions.
  void multiply(int fields);
  /// The part of that from `atPoints_` to `tested_`, on one radial element and four base points.
  /// The element has `order` functions, and as many points.
  template <class Order>
  void multiplyOn(Order order, int element, Index group, Index field, Index fields);
  /// Fills `sums_`.
  void sumOverBase();
  [[nodiscard]] std::vector<int> repeatedDofs() const;
  void addRepeated(int dof, std::span<const int> repeated, LineFactor& factor);
  [[nodiscard]] int dofAt(int function, int radial) const {
    return block_.numbering->dofs[lines_[function] + radial];
  }

  OfBlock block_;
  std::vector<int> lines_;
  /// The base's points, in whole lanes.
  int points_ = 0;
  /// The base's functions, one a column: their values at its points, and then both derivatives.
  Eigen::MatrixXd table_;
  /// For each four points of the base, and then each radial point.
  std::vector<PointForm> forms_;
  std::vector<PointGeometry> geometry_;
  Eigen::MatrixXd local_;
  Eigen::MatrixXd atPoints_;
  /// Where its columns start.
  std::vector<Index> columns_;
  Eigen::MatrixXd tested_;
  Eigen::MatrixXd product_;
  /// What multiplies a test function's value, and its three derivatives.
  using Flux = std::array<ComplexLanes, 4>;
  std::array<Flux, spline::maximumDegree + 1> fluxes_;

  // For addTo.
  Eigen::MatrixXd squares_;
  Eigen::MatrixXd weights_;
  /// The forms, summed over the base for each function with itself: (kinds of radial product,
  /// functions) x (real and imaginary, radial points).
  Eigen::MatrixXd sums_;
  Eigen::MatrixXd pairs_;
  std::array<Eigen::MatrixXd, 2> entries_;
};

} // namespace igapml::fem
