#include "Physics/LayerStretch.h"

#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Resolution.h"

namespace igapml::physics {
namespace {

using helmholtz::AbsorptionKind;
namespace fitted = domain::fitted;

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

/// The automatic function's constants; the method's page gives its form.
struct Tuning {
  /// A wave that meets the layer at the angle theta falls as (1 - xi)^(decay sin theta).
  double decay = 1;
  double warp = 0;
  /// A real stretch damps the waves that die away from the body without travelling.
  double realShare = 0;
};

Tuning automaticTuning(const domain::Domain& domain, const spline::Basis& layerBasis,
                       double wavenumber) {
  const double degree = layerBasis.degree;
  const double elements = spline::elementCount(layerBasis);
  const double functions = degree + elements - 1;
  // The longer the body, the more closely waves graze the layer, and the more they need of both.
  const double size = wavenumber * domain.radius;
  const double grazing = size / (size + fitted::halfGrazingSize);
  const double decay = std::lerp(
      std::clamp(fitted::squareDecayRate * functions + fitted::squareDecay, 1.0, degree),
      std::min(fitted::grazingDecayRate * functions + fitted::grazingDecay, 2 * degree), grazing);
  // A thick layer is its own real stretch.
  const double realShare =
      (fitted::realStretch + fitted::grazingRealStretch * grazing) /
      (1 + std::pow(wavenumber * domain.thickness / fitted::thickLayerDepth, 2));
  // A layer with half the elements that it needs can follow no more than the paper's function.
  const double able =
      std::clamp(2 * elements / domain::layerElementsNeeded(domain, wavenumber) - 1, 0.0, 1.0);
  const double nearField =
      std::min(fitted::mostNearRealStretch, fitted::nearRealStretchRate * (degree - 1)) /
      (1 + fitted::nearRealStretchFade * wavenumber * domain.nearScale);
  return {std::lerp(1.0, decay, able),
          std::lerp(0.5, 1.0, able) * domain::warpRate(domain, wavenumber),
          able * realShare + nearField};
}

} // namespace

LayerStretch::LayerStretch(const helmholtz::Absorption& absorption, const domain::Domain& domain,
                           const spline::Basis& layerBasis, double wavenumber)
    : kind_(absorption.kind) {
  const double depth = wavenumber * domain.thickness;
  if (kind_ == AbsorptionKind::Automatic) {
    const Tuning tuning = automaticTuning(domain, layerBasis, wavenumber);
    // The longer waves of a fast seabed fall off less, so the two fluids share the difference.
    const double speedup =
        domain.seabed() < 0 ? 1 : domain.settings.floorSoundSpeed / domain.settings.soundSpeed;
    strength_ = tuning.decay / depth * std::sqrt(std::max(1.0, speedup));
    warp_ = tuning.warp;
    realShare_ = tuning.realShare;
    return;
  }
  const bool polynomial = kind_ == AbsorptionKind::Polynomial;
  exponent_ = absorption.exponent > 0 ? absorption.exponent : polynomial ? 2 : 1;
  strength_ = absorption.strength > 0                ? absorption.strength
              : kind_ == AbsorptionKind::Exponential ? exponentialStrength(boundedDecay / depth)
                                                     : (polynomial ? exponent_ + 1 : 1) / depth;
}

fem::Stretched LayerStretch::operator()(double xi) const {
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

} // namespace igapml::physics
