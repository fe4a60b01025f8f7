#include "Fem/Assembly/SolidAssembly.h"

#include "Fem/Assembly/GlobalAssembly.h"
#include "Fem/Assembly/SolidElements.h"

namespace igapml::fem {
namespace {

using Tensor = Eigen::Matrix<Complex, 9, 9>;

/// The gradient's part in the power 0 or 1 of the mode, from the derivatives of a node's dofs.
Tensor gradientOf(const VectorBasis& basis, int power) {
  Tensor gradient = Tensor::Zero();
  for (int direction = power == 0 ? 0 : 2; direction < 3; ++direction) {
    gradient(Eigen::seqN(direction, 3, 3), Eigen::seqN(direction, 3, 3)) =
        direction < 2 ? basis.directions : basis.sideways[power] * basis.directions;
  }
  return gradient;
}

Eigen::MatrixXd gramOf(const Eigen::MatrixXd& rows) {
  Eigen::MatrixXd lower = Eigen::MatrixXd::Zero(rows.rows(), rows.rows());
  lower.selfadjointView<Eigen::Lower>().rankUpdate(rows);
  return lower.selfadjointView<Eigen::Lower>();
}

/// Over the dofs of Space::displacementsAt. The material is the same all over an element, so one
/// product of its table with itself serves all nine pairs of components.
Eigen::MatrixXcd matrixOf(const SolidElement& element, const SolidIntegrand& integrand) {
  const Index size = count(element.nodes);
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(3 * size, 3 * size);
  const auto blockOf = [size](auto& whole, int row, int column) {
    return whole.block(row * size, column * size, size, size);
  };
  if (!integrand.derivatives.isZero(0)) {
    const Eigen::MatrixXd products = gramOf(element.derivatives);
    for (int test = 0; test < 9; ++test) {
      for (int trial = 0; trial < 9; ++trial) {
        if (const Complex factor = integrand.derivatives(test, trial); factor != 0.0) {
          blockOf(matrix, test / 3, trial / 3) += factor * blockOf(products, test % 3, trial % 3);
        }
      }
    }
  }
  if (integrand.values != 0.0) {
    const Eigen::MatrixXcd mass = integrand.values * gramOf(element.values);
    for (int component = 0; component < 3; ++component) {
      blockOf(matrix, component, component) += mass;
    }
  }
  return matrix;
}

} // namespace

void SolidIntegrand::add(const VectorIntegrator& term, const VectorBasis& basis, int power,
                         Complex factor) {
  // The test function is in the opposite mode, which conjugates its gradient. An isotropic term is
  // then real.
  Eigen::Matrix<double, 9, 9> sum = Eigen::Matrix<double, 9, 9>::Zero();
  for (int test = std::max(0, power - 1); test <= std::min(1, power); ++test) {
    sum += (gradientOf(basis, test).adjoint() * term.gradients * gradientOf(basis, power - test))
               .real();
  }
  derivatives += factor * (sum.array().abs() > 1e-12).select(sum, 0);
  values += power == 0 ? factor * term.values : 0;
}

void addSolidIntegrals(const Space& space, std::span<const int> copies,
                       const SolidIntegrands& integrands, const Entries& entries) {
  std::vector<int> pieces;
  for (int piece = 0; piece < count(copies); ++piece) {
    if (copies[piece] > 0 && integrands.contains(space.domain.regionOf(piece))) {
      pieces.push_back(piece);
    }
  }
  if (pieces.empty()) {
    return;
  }
  GlobalAssembly global(entries);
  forEachSolidElement(space, pieces, [&](int piece, const SolidElement& element) {
    if (const std::vector<int> dofs = space.displacementsAt(element.nodes);
        entries.share.reaches(dofs)) {
      global.add(matrixOf(element, integrands.at(space.domain.regionOf(piece))), dofs,
                 copies[piece]);
    }
  });
}

} // namespace igapml::fem
