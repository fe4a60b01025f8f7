#pragma once

#include "Linear/SymmetricMatrix.h"

#include <optional>

namespace igapml::linear {

/// Right-hand sides, which a substitution replaces by their solutions.
using Columns = Eigen::Map<Eigen::MatrixXcd>;

/// One row of some loads, times `share`, is part of an unknown's.
struct LoadShare {
  int unknown = 0;
  int row = 0;
  double share = 0;
};

/// B^T A^-1 B with all the rounding of a factor, and the real operations that it took.
struct RoughForms {
  Eigen::MatrixXcd values;
  double operations = 0;
};

/// Where a wide factor is kept.
struct Storage {
  bool alwaysOnDisk = false;
  /// Otherwise it is if so many factors like it would take much of the free memory.
  int factors = 1;
};

/// A way to factorise a complex symmetric matrix with entries of about unit size: one of the back
/// ends that Factor puts behind Amesos2.
///
/// Where ranks share the matrix, all make every call, each on the unknowns that it holds. The
/// matrix and the loads are the sums of theirs, and each gets the solution's values.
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

  /// B^T A^-1 B for the loads B that `shares` make of `loads`; nothing if this has no faster way.
  [[nodiscard]] virtual std::optional<RoughForms> roughForms(std::span<const LoadShare> /*shares*/,
                                                             const Eigen::MatrixXcd& /*loads*/) {
    return std::nullopt;
  }

  /// Real floating-point operations of the factorisation, over all ranks; 0 if not counted.
  [[nodiscard]] virtual double operations() const = 0;
  /// Bytes that this rank's part of the factor holds in memory, and on the disk.
  [[nodiscard]] virtual double bytes() const = 0;
  [[nodiscard]] virtual double diskBytes() const { return 0; }
};

} // namespace igapml::linear
