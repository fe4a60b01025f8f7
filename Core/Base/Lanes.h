#pragma once

#include "Base/Types.h"

#include <cstring>

namespace igapml {

/// Four numbers that the processor works on at once.
using Lanes [[gnu::vector_size(32)]] = double;
inline constexpr int laneCount = 4;

inline Lanes loadLanes(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline void storeLanes(double* to, Lanes lanes) {
  std::memcpy(to, &lanes, sizeof lanes);
}

inline int roundedToLanes(int size) {
  return (size + laneCount - 1) / laneCount * laneCount;
}

/// Calls `run` with the length of some short loops: for the usual lengths as a constant, so that
/// the compiler unrolls them.
template <int Least = 2, class Run>
void withFixedLength(int length, const Run& run) {
  if constexpr (Least > 6) {
    run(length);
  } else if (length == Least) {
    run(std::integral_constant<int, Least>());
  } else {
    withFixedLength<Least + 1>(length, run);
  }
}

/// Four complex numbers.
struct ComplexLanes {
  Lanes real{};
  Lanes imag{};

  [[nodiscard]] Complex operator[](int lane) const { return {real[lane], imag[lane]}; }
  void set(int lane, Complex value) {
    real[lane] = value.real();
    imag[lane] = value.imag();
  }
  void operator+=(const ComplexLanes& other) {
    real += other.real;
    imag += other.imag;
  }
};

inline ComplexLanes operator+(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real + b.real, a.imag + b.imag};
}

inline ComplexLanes operator-(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real - b.real, a.imag - b.imag};
}

inline ComplexLanes operator*(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
}

inline ComplexLanes operator*(const ComplexLanes& a, Complex b) {
  return {a.real * b.real() - a.imag * b.imag(), a.real * b.imag() + a.imag * b.real()};
}

inline ComplexLanes operator*(const ComplexLanes& a, Lanes b) {
  return {a.real * b, a.imag * b};
}

inline ComplexLanes operator*(const ComplexLanes& a, double b) {
  return {a.real * b, a.imag * b};
}

inline ComplexLanes inverse(const ComplexLanes& a) {
  const Lanes scale = 1 / (a.real * a.real + a.imag * a.imag);
  return {a.real * scale, -a.imag * scale};
}

/// exp(i phase), to 1e-12.
inline ComplexLanes unitPhasors(Lanes phase) {
  // Adding this constant rounds to a whole number.
  constexpr double rounder = 6755399441055744.0;
  const Lanes turns = (phase * (0.5 / pi) + rounder) - rounder;
  const Lanes half = 0.5 * phase - pi * turns;
  const Lanes square = half * half;
  // Taylor's series by Horner's rule, whose coefficients the compiler works out.
  double coefficient = 1 / 20922789888000.0; // 1 / 16!
  Lanes sine = Lanes{} + coefficient / 17;
  Lanes cosine = Lanes{} + coefficient;
#pragma GCC unroll 8
  for (int n = 16; n > 0; n -= 2) {
    sine = coefficient * n - square * sine;
    coefficient *= n * (n - 1);
    cosine = coefficient - square * cosine;
  }
  sine *= half;
  return {1 - 2 * sine * sine, 2 * sine * cosine};
}

} // namespace igapml
