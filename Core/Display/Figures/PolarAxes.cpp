#include "Display/Figures/PolarAxes.h"

#include "Base/Text.h"
#include "Display/Figures/Captions.h"

#include <algorithm>

namespace igapml::display {
namespace {

/// In radii of the bodies.
constexpr double innerRing = 1.1;
constexpr double outerRing = 2.5;
/// In radii of the rim.
constexpr double rulerDistance = 1.24;

/// Part of a ring about the z axis through a centre, from and to those aspects.
void addArc(std::vector<Vector3>& segments, const Vector3& centre, double radius, double elevation,
            const std::array<double, 2>& aspects) {
  const int steps = static_cast<int>(std::ceil((aspects[1] - aspects[0]) / 2));
  std::vector<Vector3> points;
  for (int n = 0; n <= steps; ++n) {
    points.emplace_back(
        centre +
        radius * unitVector(std::lerp(aspects[0], aspects[1], 1.0 * n / steps), elevation));
  }
  addLine(segments, points);
}

void addSource(Markings& markings, double rim, const SourceMark& source) {
  const auto at = [&](double share, double turn) {
    return Vector3(markings.centre +
                   share * rim * unitVector(source.aspect + turn, source.elevation));
  };
  const Vector3 outward = unitVector(source.aspect, source.elevation);
  markings.addArrow(at(1.18, 0), at(1.02, 0), unitVector(source.aspect + 90, 0));
  if (source.swept) {
    addArc(markings.strokes, markings.centre, 1.18 * rim, source.elevation,
           {source.aspect, source.aspect + 8});
    markings.addArrow(at(1.18, 8), at(1.18, 14), outward);
  }
  markings.labels.push_back({at(1.21, 0), outward, "Source"});
}

} // namespace

Vector3 PolarAxes::place(double value, const Vector3& direction) const {
  const double share = std::max(0.0, 1 - (highest - value) / (highest - lowest));
  return centre + radius * std::lerp(innerRing, outerRing, share) * direction;
}

Markings markingsOf(const PolarAxes& polar, const std::optional<SourceMark>& source, bool solid) {
  Markings markings;
  // Just above a map, which would otherwise hide them in places.
  markings.centre = polar.centre + Vector3(0, 0, polar.ofFrequency ? 0.01 * polar.radius : 0);
  const auto radiusOf = [&](double value) {
    return (polar.place(value, Vector3::UnitX()) - polar.centre).x();
  };
  const auto at = [&](double radius, double aspect) {
    return Vector3(markings.centre + radius * unitVector(aspect, polar.elevation));
  };
  const double step = roundStep(polar.highest - polar.lowest, 6);
  const double first = std::ceil(polar.lowest / step - 1e-9);
  const double last = polar.ofFrequency ? std::floor(polar.highest / step + 1e-9)
                                        : std::ceil(polar.highest / step - 1e-9);
  const double rim = radiusOf(std::max(polar.highest, last * step));

  // The ruler is at the upper left, unless the source is there.
  const bool onRight = source && std::abs(std::remainder(source->aspect - 150, 360)) < 40;
  const Vector3 side = (onRight ? 1 : -1) * Vector3::UnitX();
  const Vector3 shift = rulerDistance * side * std::abs((at(rim, 0) - markings.centre).x());
  for (int n = 0; n <= std::min(last - first, 7.0); ++n) {
    const double value = (first + n) * step + 0.0;
    addArc(markings.grid, markings.centre, radiusOf(value), polar.elevation, {0, 360});
    if (solid) {
      continue;
    }
    const Vector3 tick = at(radiusOf(value), 90) + shift;
    addLine(markings.grid, std::array{tick, Vector3(tick + 0.02 * rim * side)});
    markings.labels.push_back({tick + 0.035 * rim * side, side,
                               !polar.ofFrequency    ? text(value, " dB")
                               : step < 1e-3 * value ? text(value, " Hz")
                                                     : hertz(value)});
  }
  const double hub = radiusOf(polar.lowest);
  if (solid) {
    markings.solidRadius = radiusOf(polar.highest);
  } else {
    addLine(markings.grid, std::array<Vector3, 2>{at(hub, 90) + shift, at(rim, 90) + shift});
  }

  for (int aspect = 0; aspect < 360; aspect += 30) {
    addLine(markings.grid, std::array{at(hub, aspect), at(rim, aspect)});
    // A label within 7 degrees of the arrow moves aside.
    const double past = source ? std::remainder(aspect - source->aspect, 360) : 180;
    const double turn = std::abs(past) > 7 ? 0 : (past > 0 ? 7 : -7) - past;
    markings.labels.push_back(
        {at(1.03 * rim, aspect + turn), unitVector(aspect, 0), text(aspect, "°")});
  }
  if (source) {
    addSource(markings, rim, *source);
  }
  return markings;
}

} // namespace igapml::display
