#pragma once

#include "Linear/SymmetricMatrix.h"

#include <optional>

namespace igapml::linear {

/// Right-hand sides, which a substitution replaces by their solutions.
using Columns = Eigen::Map<Eigen::MatrixXcd>;

/// A way to factorise a complex symmetric matrix with entries of about unit size: one of the back
/// ends that Factor puts behind Amesos2.
class Elimination {
public:
  virtual ~Elimination() = default;

  virtual void analyse(const Pattern& pattern) = 0;
  /// Returns false if it meets a zero pivot. Throws SizeError if the factor would not fit.
  [[nodiscard]] virtual bool factorise(const Pattern& pattern, std::span<const Complex> values) = 0;
  /// For columns of about unit length, with no refinement.
  virtual void substitute(Columns columns) = 0;

  /// As Solver::quadraticForms, for the loads times `scale`, which has an entry for each unknown.
  /// Nothing if this back end has no faster way than a whole substitution.
  [[nodiscard]] virtual std::optional<Eigen::VectorXcd>
  quadraticForms(std::span<const int> /*rows*/, const Eigen::MatrixXcd& /*loads*/,
                 const Eigen::VectorXd& /*scale*/) const {
    return std::nullopt;
  }

  /// Real floating-point operations of the factorisation, over all ranks; 0 if not counted.
  [[nodiscard]] virtual double operations() const = 0;
  /// Bytes that the factorisation used, over all ranks.
  [[nodiscard]] virtual double bytes() const = 0;
};

} // namespace igapml::linear
