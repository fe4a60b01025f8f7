#pragma once

#include "Linear/Cluster.h"
#include "Linear/SymmetricMatrix.h"

#include <memory>
#include <span>

namespace igapml::linear {

enum class Arithmetic {
  Single,       ///< Single precision without pivoting: the fastest.
  PivotedDouble ///< Double precision with threshold pivoting: the safest.
};

/// One instance of MUMPS for a complex symmetric matrix with entries of about unit size.
/// All ranks make every call and throw together; only rank 0's arguments are read.
class Mumps {
public:
  static std::unique_ptr<Mumps> create(Arithmetic arithmetic, const Cluster& cluster);
  virtual ~Mumps() = default;

  /// `places` gives each unknown's place in the elimination, from 0.
  virtual void analyse(const SymmetricMatrix& pattern, std::span<const int> places) = 0;
  /// Returns false if it meets a zero pivot. Throws SizeError if the factor would not fit.
  [[nodiscard]] virtual bool factorise(const SymmetricMatrix& matrix) = 0;
  /// Solves for columns of about unit length, with no refinement.
  virtual void substitute(const Eigen::Ref<const Eigen::MatrixXcd>& loads,
                          Eigen::Ref<Eigen::MatrixXcd> solutions) = 0;

  /// Real floating-point operations of the factorisation, over all ranks.
  [[nodiscard]] virtual double operations() const = 0;
  /// Bytes that the factorisation used, over all ranks.
  [[nodiscard]] virtual double bytes() const = 0;
};

} // namespace igapml::linear
