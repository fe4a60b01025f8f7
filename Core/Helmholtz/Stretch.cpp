#include "Helmholtz/Stretch.h"

#include "Domain/Resolution.h"

namespace igapml::helmholtz {
namespace {

/// -ln of what the two bounded functions leave of a wave that crosses the layer squarely.
const double boundedDecay = std::log(1e4);

/// The integral of xi (exp(gamma xi) - 1).
double exponentialIntegral(double gamma, double xi) {
  const double x = gamma * xi;
  return xi * xi *
         (x < 1e-3 ? x / 3 + x * x / 8 : (x * std::exp(x) - std::expm1(x)) / (x * x) - 0.5);
}

double exponentialStrength(double integral) {
  double low = 0;
  double high = 100;
  for (int step = 0; step < 80; ++step) {
    const double middle = (low + high) / 2;
    (exponentialIntegral(middle, 1) < integral ? low : high) = middle;
  }
  return high;
}

/// A wave that meets the layer at the angle theta to its surface falls as (1 - xi)^(c sin theta).
/// The longer the body, the more closely waves graze the layer and the larger c must be; but only
/// a finer layer can follow a faster fall.
double automaticDecay(const domain::Domain& domain, double wavenumber) {
  const double degree = domain.layerBasis.degree;
  const double functions = degree + spline::elementCount(domain.layerBasis) - 1;
  const double steep = std::clamp(0.25 * functions + 0.5, 1.0, degree);
  const double grazing = std::min(0.72 * functions + 0.6, 2 * degree);
  const double size = wavenumber * domain.radius;
  return std::lerp(steep, grazing, size / (size + 15));
}

} // namespace

Stretch::Stretch(const Absorption& absorption, const domain::Domain& domain, double wavenumber)
    : kind_(absorption.kind) {
  const double depth = wavenumber * domain.thickness;
  if (kind_ == AbsorptionKind::Automatic) {
    strength_ = automaticDecay(domain, wavenumber) / depth;
    warp_ = domain::warpRate(domain, wavenumber);
    // The real part damps the waves that die away from the body without travelling.
    realShare_ = 0.4 + 0.6 / (1 + wavenumber * domain.nearScale);
    return;
  }
  const bool polynomial = kind_ == AbsorptionKind::Polynomial;
  exponent_ = absorption.exponent > 0 ? absorption.exponent : polynomial ? 2 : 1;
  strength_ = absorption.strength > 0                ? absorption.strength
              : kind_ == AbsorptionKind::Exponential ? exponentialStrength(boundedDecay / depth)
                                                     : (polynomial ? exponent_ + 1 : 1) / depth;
}

Stretch::Point Stretch::at(double xi) const {
  const double gamma = strength_;
  const double n = exponent_;
  double sigma = 0;
  double integral = 0;
  switch (kind_) {
  case AbsorptionKind::Automatic: {
    const double warped = std::expm1(warp_ * xi) / std::expm1(warp_);
    sigma = gamma * warp_ * std::exp(warp_ * xi) / std::expm1(warp_) / (1 - warped);
    integral = -gamma * std::log1p(-warped);
    break;
  }
  case AbsorptionKind::Exponential:
    sigma = xi * std::expm1(gamma * xi);
    integral = exponentialIntegral(gamma, xi);
    break;
  case AbsorptionKind::Polynomial:
    sigma = gamma * boundedDecay * std::pow(xi, n);
    integral = sigma * xi / (n + 1);
    break;
  case AbsorptionKind::Unbounded:
  case AbsorptionKind::UnboundedContinuous: {
    const double shift = kind_ == AbsorptionKind::Unbounded ? 0 : 1;
    const double logarithm = -std::log1p(-xi);
    sigma = gamma * (std::exp(n * logarithm) - shift);
    integral =
        gamma * ((n == 1 ? logarithm : std::expm1((n - 1) * logarithm) / (n - 1)) - shift * xi);
    break;
  }
  }
  const Complex turn(realShare_, 1);
  return {xi + turn * integral, 1.0 + turn * sigma};
}

} // namespace igapml::helmholtz
