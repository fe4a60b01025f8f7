#include "Display/Cutaway.h"

#include <algorithm>

namespace igapml::display {
namespace {

class Knife {
public:
  Knife(const Solid& solid, const Cut& cut)
      : solid_(solid), points_(solid.points.data(), 3, std::ssize(solid.points) / 3) {
    const bool cuts = cut.normal.allFinite() && cut.normal.stableNorm() > 0 && cut.kept < 1;
    normal_ = cuts ? cut.normal.stableNormalized() : Vector3::UnitZ();
    heights_ = normal_.transpose() * points_;
    // Just off the middle, which is often a plane of the mesh: there rounding would pick the side.
    heights_.array() -= std::lerp(heights_.minCoeff(), heights_.maxCoeff(),
                                  cuts ? std::max(cut.kept, 0.0) - 1e-5 : 2);
  }

  void addFace(const OuterFace& face, bool whole) {
    const int size = face.corners[3] < 0 ? 3 : 4;
    for (int i = 0; i < size; ++i) {
      const int point = face.corners[i];
      const int next = face.corners[(i + 1) % size];
      if (whole || kept(point)) {
        result.corners.push_back({point, point, 0});
      }
      if (!whole && kept(point) != kept(next)) {
        result.corners.push_back(crossing(point, next));
      }
    }
    close(face.of);
  }

  void addSection(int cell) {
    const auto corners = solid_.corners.subspan(solid_.offsets[cell],
                                                solid_.offsets[cell + 1] - solid_.offsets[cell]);
    if (std::ranges::all_of(corners, [&](int point) { return kept(point) == kept(corners[0]); })) {
      return;
    }
    // Each edge runs one way in one face, and back in another.
    for (const auto& face : facesOf(solid_.types[cell])) {
      const int size = face[3] < 0 ? 3 : 4;
      for (int i = 0; i < size; ++i) {
        const int point = corners[face[i]];
        const int next = corners[face[(i + 1) % size]];
        if (kept(point) && !kept(next)) {
          result.corners.push_back(crossing(point, next));
        }
      }
    }
    const auto ring = std::span(result.corners).subspan(result.offsets.back());
    Vector3 middle = Vector3::Zero();
    for (const Cutaway::Corner& corner : ring) {
      middle += place(corner) / count(ring);
    }
    const Vector3 across = normal_.unitOrthogonal();
    std::ranges::sort(ring, {}, [&](const Cutaway::Corner& corner) {
      const Vector3 arm = place(corner) - middle;
      const double angle = std::atan2(arm.dot(normal_.cross(across)), arm.dot(across));
      return std::isnan(angle) ? 0 : angle;
    });
    close({cell, false, true});
  }

  Cutaway result;

private:
  [[nodiscard]] bool kept(int point) const { return heights_[point] <= 0; }

  [[nodiscard]] Cutaway::Corner crossing(int a, int b) const {
    const auto [from, to] = std::minmax(a, b);
    return {from, to, heights_[from] / (heights_[from] - heights_[to])};
  }

  [[nodiscard]] Vector3 place(const Cutaway::Corner& corner) const {
    return (1 - corner.share) * points_.col(corner.from) + corner.share * points_.col(corner.to);
  }

  void close(Cutaway::Face face) {
    if (count(result.corners) > result.offsets.back()) {
      result.offsets.push_back(count(result.corners));
      result.faces.push_back(face);
    }
  }

  const Solid& solid_;
  Eigen::Map<const Eigen::Matrix3Xd> points_;
  Vector3 normal_;
  Eigen::RowVectorXd heights_;
};

/// An edge is a line unless it has a twin with the same label, on or off the cut as it is.
void markLines(Cutaway& cutaway, std::span<const std::int32_t> labels) {
  const bool varied = std::ranges::adjacent_find(labels, std::not_equal_to()) != labels.end();
  using Edge = std::pair<std::array<int, 6>, int>;
  std::vector<Edge> edges;
  for (int face = 0; face < count(cutaway.faces); ++face) {
    const auto [cell, onCavity, onCut] = cutaway.faces[face];
    const int first = cutaway.offsets[face];
    const int end = cutaway.offsets[face + 1];
    for (int i = first; i < end && (varied || onCut); ++i) {
      const auto key = [&](int at) {
        return std::pair(cutaway.corners[at].from, cutaway.corners[at].to);
      };
      const auto [a, b] = std::minmax({key(i), key(i + 1 < end ? i + 1 : first)});
      edges.push_back(
          {{a.first, a.second, b.first, b.second, varied ? labels[cell] : 0, onCut ? 1 : 0}, i});
    }
  }
  std::ranges::sort(edges);
  cutaway.lines.resize(cutaway.corners.size());
  for (int i = 0; i < count(edges); ++i) {
    const bool twinned = (i > 0 && edges[i - 1].first == edges[i].first) ||
                         (i + 1 < count(edges) && edges[i + 1].first == edges[i].first);
    cutaway.lines[edges[i].second] = twinned ? 0 : 1;
  }
}

} // namespace

Cutaway cutAway(const Solid& solid, const Cut& cut) {
  if (solid.points.empty()) {
    return {};
  }
  Knife knife(solid, cut);
  for (const OuterFace& face : outerFaces(solid)) {
    knife.addFace(face, cut.keepCavities && face.of.onCavity);
  }
  for (int cell = 0; cell < count(solid.types); ++cell) {
    knife.addSection(cell);
  }
  markLines(knife.result, solid.labels);
  return std::move(knife.result);
}

} // namespace igapml::display
