#include "Meshing/PlaneSpacing.h"

#include <algorithm>

namespace igapml::meshing::plane {

double distanceToSegment(const Vector3& point, const Vector3& from, const Vector3& to) {
  const Vector3 chord = to - from;
  const double along = chord.isZero(0) ? 0 : (point - from).dot(chord) / chord.squaredNorm();
  return (point - from - std::clamp(along, 0.0, 1.0) * chord).norm();
}

Spacing::Spacing(std::vector<Source> sources, double slope)
    : sources_(std::move(sources)), bounds_(sources_.size()), slope_(slope) {
  build(0, count(sources_));
}

void Spacing::build(int first, int last) {
  if (first == last) {
    return;
  }
  const int middle = (first + last) / 2;
  Bound& bound = bounds_[middle];
  for (int s = first; s < last; ++s) {
    bound.box.extend(sources_[s].from).extend(sources_[s].to);
    bound.length = std::min(bound.length, sources_[s].length);
  }
  const int axis = bound.box.sizes().x() > bound.box.sizes().y() ? 0 : 1;
  std::nth_element(sources_.begin() + first, sources_.begin() + middle, sources_.begin() + last,
                   [&](const Source& a, const Source& b) { return a.from[axis] < b.from[axis]; });
  build(first, middle);
  build(middle + 1, last);
}

void Spacing::lower(const Vector3& point, int first, int last, double& length) const {
  const int middle = (first + last) / 2;
  if (first == last ||
      bounds_[middle].length + slope_ * bounds_[middle].box.exteriorDistance(point) >= length) {
    return;
  }
  const Source& source = sources_[middle];
  length =
      std::min(length, source.length + slope_ * distanceToSegment(point, source.from, source.to));
  const Vector3 sizes = bounds_[middle].box.sizes();
  const int axis = sizes.x() > sizes.y() ? 0 : 1;
  const bool lowFirst = point[axis] < source.from[axis];
  for (const bool low : {lowFirst, !lowFirst}) {
    lower(point, low ? first : middle + 1, low ? middle : last, length);
  }
}

} // namespace igapml::meshing::plane
