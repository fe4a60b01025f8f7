#pragma once

#include "Base/Types.h"

namespace igapml::linear {

/// Stands for a Bundle with no imaginary part, whose products take half the work.
template <int Width>
struct RealBundle {
  Eigen::Array<double, Width, 1> real = Eigen::Array<double, Width, 1>::Zero();

  void set(Index lane, double value) { real[lane] = value; }
};

/// `Width` complex numbers with the real and imaginary parts apart, so that a complex product is
/// four fused multiply-adds of whole vector registers.
template <int Width>
struct Bundle {
  using Reals = Eigen::Array<double, Width, 1>;
  Reals real = Reals::Zero();
  Reals imaginary = Reals::Zero();

  [[nodiscard]] Complex operator[](Index lane) const { return {real[lane], imaginary[lane]}; }

  void set(Index lane, Complex value) {
    real[lane] = value.real();
    imaginary[lane] = value.imag();
  }

  [[gnu::always_inline]] void addProduct(const Bundle& lanes, Complex factor) {
    real = real + lanes.real * factor.real() - lanes.imaginary * factor.imag();
    imaginary = imaginary + lanes.real * factor.imag() + lanes.imaginary * factor.real();
  }

  [[gnu::always_inline]] void addProduct(const RealBundle<Width>& lanes, Complex factor) {
    real += lanes.real * factor.real();
    imaginary += lanes.real * factor.imag();
  }

  [[gnu::always_inline]] void subtractProduct(const Bundle& lanes, Complex factor) {
    real = real - lanes.real * factor.real() + lanes.imaginary * factor.imag();
    imaginary = imaginary - lanes.real * factor.imag() - lanes.imaginary * factor.real();
  }
};

} // namespace igapml::linear
