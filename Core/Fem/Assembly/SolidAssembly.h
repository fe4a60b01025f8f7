#pragma once

#include "Fem/Assembly/Assembly.h"
#include "Fem/Integrator.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Linear/SymmetricMatrix.h"

#include <map>

namespace igapml::fem {

/// A sum of a solid's terms in one power of the Fourier mode, in the terms of a node's three dofs.
struct SolidIntegrand {
  /// Between the derivatives of the test and the trial function, with dof c and direction a at
  /// 3 c + a. The directions are those of SolidElement.
  Eigen::Matrix<Complex, 9, 9> derivatives = Eigen::Matrix<Complex, 9, 9>::Zero();
  Complex values = 0;

  void add(const VectorIntegrator& term, const VectorBasis& basis, int power, Complex factor);
  [[nodiscard]] bool empty() const { return values == 0.0 && derivatives.isZero(0); }
};

/// By region.
using SolidIntegrands = std::map<int, SolidIntegrand>;

/// As addIntegrals, for the pieces of solids.
void addSolidIntegrals(const Space& space, std::span<const int> copies,
                       const SolidIntegrands& integrands, const Entries& entries);

} // namespace igapml::fem
