#include "Fem/Symmetry/PlaneWaves.h"

#include "Base/Parallel.h"
#include "Spline/Glue.h"

namespace igapml::fem {

DistinctWaves::DistinctWaves(std::span<const Vector3> given) {
  constexpr double sameDirection = 1e-13;
  spline::PointIndex known(sameDirection);
  for (int n = 0; n < count(given); ++n) {
    const Vector3 direction = given[n].stableNormalized();
    const int opposite = known.find(-direction);
    const int number = opposite >= 0 ? opposite : known.insert(direction);
    if (number == count(distinct_)) {
      distinct_.push_back(given[n]);
      sharers_.resize(number / laneCount + 1);
    }
    sharers_[number / laneCount].push_back({n, number % laneCount, opposite >= 0});
  }
}

void DistinctWaves::forEachFour(
    const std::function<void(std::span<const Vector3>, std::span<const Sharer>)>& visit) const {
  parallelFor(count(sharers_), [&](int four) {
    const int first = four * laneCount;
    visit(std::span(distinct_).subspan(first, std::min(laneCount, count(distinct_) - first)),
          sharers_[four]);
  });
}

RingWaves::RingWaves(std::span<const Vector3> vectors, int first) {
  const PlaneWaves waves(vectors, first);
  axial_ = waves.x;
  for (int lane = 0; lane < laneCount; ++lane) {
    radial_[lane] = std::hypot(waves.y[lane], waves.z[lane]);
    largestRadial_ = std::max(largestRadial_, radial_[lane]);
  }
}

int RingWaves::moveTo(const Vector3& point, const Vector3& normal, int highest) {
  phase_ = unitPhasors(axial_ * point.x());
  axialPart_ = axial_ * normal.x();
  radialPart_ = radial_ * (normal.y() / 2);

  // Miller's downward recurrence, on the ratios J(m) / J(m - 1) so that nothing overflows. From
  // this order on, J is below 1e-12.
  const double largest = largestRadial_ * point.y();
  const int top = static_cast<int>(largest + 9.5 * std::cbrt(largest)) + 6;
  bessel_.resize(std::max(count(bessel_), top + 2));
  const Lanes x = radial_ * point.y();
  Lanes ratio{};
  for (int m = top; m > 0; --m) {
    ratio = x / (2.0 * m - x * ratio + 1e-150);
    bessel_[m + 1].lanes = ratio;
  }
  // J0 + 2 J2 + 2 J4 + ... = 1 sets the scale.
  Lanes running = Lanes{} + 1;
  Lanes total = running;
  bessel_[1].lanes = running;
  for (int m = 1; m <= top; ++m) {
    running *= bessel_[m + 1].lanes;
    bessel_[m + 1].lanes = running;
    total += running * (m % 2 == 0 ? 2.0 : 0.0);
  }
  highest = std::min(highest, top - 1);
  const Lanes scale = 1 / total;
  for (int m = 0; m <= highest + 1; ++m) {
    bessel_[m + 1].lanes *= scale;
  }
  bessel_[0].lanes = -bessel_[2].lanes;
  return highest;
}

} // namespace igapml::fem
