#pragma once

#include "Base/Lanes.h"

#include <functional>
#include <span>
#include <vector>

namespace igapml::fem {

/// Up to four plane waves exp(i K . x) at once.
struct PlaneWaves {
  /// Takes the wave vectors from number `first` on; the last fills any spare lanes.
  PlaneWaves(std::span<const Vector3> vectors, int first) {
    for (int lane = 0; lane < laneCount; ++lane) {
      const Vector3& vector = vectors[std::min(first + lane, count(vectors) - 1)];
      x[lane] = vector.x();
      y[lane] = vector.y();
      z[lane] = vector.z();
    }
  }

  [[nodiscard]] Lanes dot(const Vector3& v) const { return x * v.x() + y * v.y() + z * v.z(); }
  [[nodiscard]] ComplexLanes at(const Vector3& point) const { return unitPhasors(dot(point)); }
  /// The derivative along `normal` of waves that have these values.
  [[nodiscard]] ComplexLanes derivatives(const ComplexLanes& values, const Vector3& normal) const {
    return ComplexLanes{-values.imag, values.real} * dot(normal);
  }

  Lanes x{};
  Lanes y{};
  Lanes z{};
};

/// Wave vectors of one length, less those that repeat another or are its opposite. The opposite
/// wave is the conjugate, so one pass over a surface serves both.
class DistinctWaves {
public:
  /// An integral against four waves, as those against their real and their imaginary parts.
  struct Integral {
    ComplexLanes ofReal;
    ComplexLanes ofImaginary;

    void add(const ComplexLanes& waves, Complex factor) {
      ofReal += {waves.real * factor.real(), waves.real * factor.imag()};
      ofImaginary += {waves.imag * factor.real(), waves.imag * factor.imag()};
    }
  };
  /// One of the given vectors, and where its wave is among four distinct ones.
  struct Sharer {
    int given = 0;
    int lane = 0;
    bool opposite = false;

    [[nodiscard]] Complex of(const Integral& integral) const {
      return integral.ofReal[lane] + Complex(0, opposite ? -1 : 1) * integral.ofImaginary[lane];
    }
  };

  explicit DistinctWaves(std::span<const Vector3> given);

  /// Calls `visit` with up to four distinct vectors at a time, on all threads.
  void forEachFour(
      const std::function<void(std::span<const Vector3>, std::span<const Sharer>)>& visit) const;

private:
  std::vector<Vector3> distinct_;
  /// For each four.
  std::vector<std::vector<Sharer>> sharers_;
};

/// Up to four plane waves on rings about the x axis, mode by mode:
///     exp(i K . x) = sum over m of c(m) h(|m|) exp(i m phi),   h(m) = exp(i Kx x) J_m(Kr r).
class RingWaves {
public:
  RingWaves(std::span<const Vector3> vectors, int first);

  /// Moves to the ring through a point of the meridian plane, with a normal there. Returns the
  /// highest mode, up to `highest`, that is not negligible on it.
  int moveTo(const Vector3& point, const Vector3& normal, int highest);

  /// h(m), and its derivative along the normal.
  [[nodiscard]] ComplexLanes value(int m) const { return phase_ * bessel_[m + 1].lanes; }
  [[nodiscard]] ComplexLanes derivative(int m) const {
    return phase_ * ComplexLanes{radialPart_ * (bessel_[m].lanes - bessel_[m + 2].lanes),
                                 axialPart_ * bessel_[m + 1].lanes};
  }
  /// c(m) = i^|m| exp(-i m phi0), for the wave vector's azimuth phi0.
  static Complex factor(const Vector3& vector, int m) {
    return std::polar(1.0, std::abs(m) * pi / 2 - m * std::atan2(vector.z(), vector.y()));
  }

private:
  struct Rung {
    Lanes lanes{};
  };
  Lanes axial_{};
  Lanes radial_{};
  double largestRadial_ = 0;
  ComplexLanes phase_;
  Lanes axialPart_{};
  Lanes radialPart_{};
  /// J from order -1 on.
  std::vector<Rung> bessel_;
};

} // namespace igapml::fem
