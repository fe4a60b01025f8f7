#pragma once

#include "Helmholtz/Solution.h"
#include "Physics/Background/Background.h"

namespace igapml::field {

/// The power that a scattered field carries away, into a seabed too, is a product of two vectors
/// that are linear in it. Each column has one field's.
struct PowerFactors {
  /// From the far field in all directions, and from the surfaces; either may have no rows.
  std::array<Eigen::MatrixXcd, 2> far;
  std::array<Eigen::MatrixXcd, 2> near;
};

/// Those of the responses on one mesh, at frequencies within a factor of two. The rule is around
/// its open fluid.
PowerFactors powerFactorsOf(const domain::Domain& domain, const physics::Source& source,
                            const std::vector<const helmholtz::Response*>& responses,
                            const fem::SurfaceQuadrature& rule);

/// The mean power of any sum of those fields.
class PowerForm {
public:
  /// The domain must outlive it.
  PowerForm(const domain::Domain& domain, const PowerFactors& factors);
  /// [W], for the sum with these shares, which is the field at this frequency [Hz].
  [[nodiscard]] double of(const Eigen::VectorXcd& shares, double frequency) const;

private:
  const domain::Domain& domain_;
  Eigen::MatrixXcd far_;
  Eigen::MatrixXcd near_;
};

/// What a background's own point sources add to the power of its response [W].
double sourcesPower(const physics::Background& background, const helmholtz::Response& response,
                    const fem::SurfaceQuadrature& rule);

} // namespace igapml::field
