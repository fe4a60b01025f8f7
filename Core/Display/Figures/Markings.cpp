#include "Display/Figures/Markings.h"

#include <algorithm>

namespace igapml::display {

void Markings::addArrow(const Vector3& tail, const Vector3& tip, const Vector3& across) {
  const Vector3 back = 0.35 * (tail - tip);
  const Vector3 barb = 0.4 * back.norm() * across.normalized();
  strokes.insert(strokes.end(), {tail, tip, tip + back + barb, tip, tip + back - barb, tip});
}

bool Markings::hides(const Vector3& point, const Vector3& eye) const {
  const Vector3 sight = eye - point;
  const double nearest = std::clamp(sight.dot(centre - point) / sight.squaredNorm(), 0.0, 1.0);
  return (point + nearest * sight - centre).norm() < solidRadius;
}

std::vector<double> Markings::packed() const {
  std::vector<Vector3> all{{solidRadius, 1.0 * count(grid), 0}, centre};
  for (const Label& label : labels) {
    all.insert(all.end(), {label.point, label.side});
  }
  all.insert(all.end(), grid.begin(), grid.end());
  all.insert(all.end(), strokes.begin(), strokes.end());
  return {all[0].data(), all[0].data() + 3 * all.size()};
}

std::optional<Markings> Markings::unpacked(std::span<const double> numbers,
                                           const std::vector<std::string>& texts) {
  const auto all = Eigen::Matrix3Xd::Map(numbers.data(), 3, std::ssize(numbers) / 3);
  const Index firstEnd = 2 + 2 * std::ssize(texts);
  if (all.cols() < firstEnd || !all.allFinite() || all(1, 0) < 0 ||
      all(1, 0) > static_cast<double>(all.cols() - firstEnd)) {
    return std::nullopt;
  }
  Markings markings{{}, {}, {}, all.col(1), all(0, 0)};
  for (Index n = 0; n < std::ssize(texts); ++n) {
    markings.labels.push_back({all.col(2 + 2 * n), all.col(3 + 2 * n), texts[n]});
  }
  for (Index n = firstEnd; n < all.cols(); ++n) {
    (count(markings.grid) < all(1, 0) ? markings.grid : markings.strokes).emplace_back(all.col(n));
  }
  return markings;
}

void addLine(std::vector<Vector3>& segments, std::span<const Vector3> points) {
  for (std::size_t n = 1; n < points.size(); ++n) {
    segments.insert(segments.end(), {points[n - 1], points[n]});
  }
}

double roundStep(double span, int mostSteps) {
  const double least = span / (mostSteps + 0.01);
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power > least) {
      return factor * power;
    }
  }
  return 10 * power;
}

} // namespace igapml::display
