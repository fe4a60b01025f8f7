#pragma once

#include "Fem/Form.h"
#include "Helmholtz/Settings.h"

// The perfectly matched layer adds no term to the weak form. It replaces the parameter xi, which
// runs from 0 to 1 across it, by xi + i I(xi), where I is the integral of the absorption function
// sigma; the automatic function stretches the real part too. The open fluid's integrals are then
// taken over those complex coordinates.

namespace igapml::physics {

/// Serves as a fem::Stretch.
class LayerStretch {
public:
  /// For a field with this basis across the layer, and the open fluid's wavenumber.
  LayerStretch(const helmholtz::Absorption& absorption, const domain::Domain& domain,
               const spline::Basis& layerBasis, double wavenumber);

  fem::Stretched operator()(double xi) const;

private:
  helmholtz::AbsorptionKind kind_;
  /// The paper's gamma and n.
  double strength_ = 0;
  double exponent_ = 0;
  /// For the automatic function: its warp, and a real stretch as a share of the imaginary one.
  double warp_ = 0;
  double realShare_ = 0;
};

} // namespace igapml::physics
