#pragma once

#include "Helmholtz/Settings.h"

namespace igapml::helmholtz {

/// The complex parameter that takes the place of xi, from 0 to 1, across the layer:
/// xi + i I(xi), where I is the integral of the absorption function sigma.
class Stretch {
public:
  Stretch(const Absorption& absorption, const domain::Domain& domain, double wavenumber);

  struct Point {
    Complex value;
    Complex slope;
  };
  [[nodiscard]] Point at(double xi) const;

private:
  AbsorptionKind kind_;
  /// The paper's gamma and n.
  double strength_ = 0;
  double exponent_ = 0;
  /// For the automatic function: its warp, and a real stretch as a share of the imaginary one.
  double warp_ = 0;
  double realShare_ = 0;
};

} // namespace igapml::helmholtz
