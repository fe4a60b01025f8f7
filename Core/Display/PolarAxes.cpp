#include "Display/PolarAxes.h"

#include "Base/Text.h"

#include <algorithm>

namespace igapml::display {
namespace {

/// In radii of the bodies.
constexpr double innerRing = 1.1;
constexpr double outerRing = 2.5;

void addLine(Mesh& mesh, std::span<const Vector3> points) {
  for (const Vector3& point : points) {
    mesh.corners.push_back(count(mesh.points) / 3);
    mesh.points.insert(mesh.points.end(), point.begin(), point.end());
  }
  mesh.types.push_back(CellType::PolyLine);
  mesh.offsets.push_back(count(mesh.corners));
}

/// 1, 2 or 5 times a power of ten, which fits at most six times in the span.
double roundStep(double span) {
  const double power = std::pow(10, std::floor(std::log10(span / 6.01)));
  for (const double factor : {1, 2, 5}) {
    if (span / (factor * power) < 6.01) {
      return factor * power;
    }
  }
  return 10 * power;
}

} // namespace

Vector3 PolarAxes::place(double value, const Vector3& direction) const {
  const double share = std::max(0.0, 1 - (highest - value) / (highest - lowest));
  return centre + radius * std::lerp(innerRing, outerRing, share) * direction;
}

bool PolarAxes::hides(const Vector3& point, const Vector3& eye) const {
  const Vector3 sight = eye - point;
  const double nearest = std::clamp(sight.dot(centre - point) / sight.squaredNorm(), 0.0, 1.0);
  return (point + nearest * sight - centre).norm() < outerRing * radius;
}

std::vector<double> PolarAxes::packed() const {
  return {centre.x(), centre.y(), centre.z(), radius, lowest, highest, ofFrequency ? 1.0 : 0.0,
          elevation};
}

std::optional<PolarAxes> PolarAxes::unpacked(std::span<const double> n) {
  if (n.size() != 8 || !std::ranges::all_of(n, [](double x) { return std::abs(x) < 1e100; }) ||
      n[4] >= n[5]) {
    return std::nullopt;
  }
  return PolarAxes{{n[0], n[1], n[2]}, n[3], n[4], n[5], n[6] != 0, n[7]};
}

Markings markingsOf(const PolarAxes& polar) {
  Markings markings;
  const auto at = [&](double value, double aspect) {
    // Just above a map, which would otherwise hide them in places.
    return Vector3(polar.place(value, unitVector(aspect, polar.elevation)) +
                   Vector3(0, 0, polar.ofFrequency ? 0.01 * polar.radius : 0));
  };
  const double span = polar.highest - polar.lowest;
  const double step = roundStep(span);
  for (int n = 0; n < 7; ++n) {
    const double value = (std::ceil(polar.lowest / step - 1e-9) + n) * step + 0.0;
    if (value > polar.highest + 1e-9 * step) {
      break;
    }
    std::vector<Vector3> ring;
    for (int aspect = 0; aspect <= 360; aspect += 2) {
      ring.push_back(at(value, aspect));
    }
    addLine(markings.lines, ring);
    const bool kilo = polar.ofFrequency && step >= 1000;
    const char* unit = polar.ofFrequency ? " Hz" : " dB";
    // On two sides in turn, so that they do not overlap in a small view.
    markings.labels.emplace_back(at(value, n % 2 == 0 ? 75 : 105),
                                 kilo ? text(value / 1000, " kHz") : text(value, unit));
  }
  for (int aspect = 0; aspect < 360; aspect += 30) {
    addLine(markings.lines, std::array{at(polar.lowest, aspect), at(polar.highest, aspect)});
    markings.labels.emplace_back(at(polar.highest + 0.13 * span, aspect), text(aspect, "°"));
  }
  return markings;
}

} // namespace igapml::display
