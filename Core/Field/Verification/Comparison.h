#pragma once

#include "Fem/Function.h"
#include "Field/Verification/Exact.h"

namespace igapml::field {

/// Squared norms of the error and of the exact field: of the values, then of the gradients.
using Norms = Eigen::Array4d;

/// Sums a solution's error over quadrature points, each taken at even azimuths around its ring.
class Comparison {
public:
  /// The exact field must outlive it.
  Comparison(const domain::Domain& domain, Index modes, const ExactField& exact);

  /// The errors (azimuths x points), and the area or the volume that each stands for.
  struct Errors {
    Eigen::MatrixXcd values;
    Eigen::VectorXd measures;
  };
  /// For samples with derivatives, and their weights in the parameters. Gradients are compared only
  /// in a volume.
  Errors add(fem::Samples samples, const Eigen::VectorXd& weights);

  [[nodiscard]] Index azimuths() const { return turns_.rows(); }
  Norms norms = Norms::Zero();

private:
  const fem::Symmetry& symmetry_;
  const ExactField& exact_;
  Eigen::MatrixXcd turns_;
};

/// The norms in the open fluid or on its surfaces, and the squared error that the best function of
/// the space would leave. The solution is in the space, so the best fit to its error leaves the
/// same as the best fit to the exact field, and loses fewer digits.
struct Compared {
  Norms norms = Norms::Zero();
  double bestRemainder = 0;
};

/// That fit ends when a step gains less than this share.
inline constexpr double bestFitGain = 1e-4;

Compared compareOnBlocks(const helmholtz::Solution& solution, const domain::Numbering& numbering,
                         bool surface, const ExactField& exact);
Compared compareOnCells(const helmholtz::Solution& solution, bool surface, const ExactField& exact);

} // namespace igapml::field
