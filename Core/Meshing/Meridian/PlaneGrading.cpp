#include "Geometry/BoxTree.h"
#include "Geometry/Samples.h"
#include "Meshing/Meridian/PlaneOutline.h"
#include "Spline/Simplex.h"

#include <algorithm>

namespace igapml::meshing::plane {
namespace {

/// The share of the usual length for a field that goes as distance^exponent, with a `strength` that
/// is 1/3 at a right-angled edge. It leaves the same error in the energy as edgeShare does there.
double cornerShare(const Sizes& sizes, double exponent, double strength) {
  const double error =
      std::pow(sizes.edgeShare, 2.0 / 3) * std::pow(sizes.degree, 2 * exponent - 4.0 / 3);
  const double share = std::pow(error / (3 * std::clamp(strength, 1e-12, 0.5)), 1 / exponent);
  return exponent > 3 ? HUGE_VAL : std::max(share, 0.05 * sizes.edgeShare);
}

/// Twice the area of the section over its length: a plate's thickness, or about a rod's.
double widthOf(const Meridian& meridian) {
  const geometry::Samples s = geometry::gaussSamples(meridian, 4);
  return 2 * s.points.row(1).cwiseProduct(s.normals.row(1)).dot(s.areas) / s.areas.sum();
}

/// A region's corner between two arcs, or between one and the axis.
struct Wedge {
  Vector3 point;
  double angle = 0;
  int region = noRegion;
  /// Those on the far sides of its arcs, and the part of one.
  std::array<int, 2> flanks{};
  int part = -1;
  bool tip = false;
  /// Whether different interfaces meet there, or one meets the plane.
  bool junction = false;
};

std::vector<Wedge> wedgesOf(const Scene& scene) {
  struct Ray {
    double angle = 0;
    /// The regions on its left and its right, as it leaves the point.
    std::array<int, 2> regions{};
    const Arc* arc = nullptr;
  };
  std::map<std::pair<double, double>, std::vector<Ray>> raysAt;
  for (const Arc& arc : scene.arcs) {
    for (const int end : {0, 1}) {
      const Vector3 away = (1 - 2 * end) * normalAt(arc.curve, end).cross(Vector3::UnitZ());
      const Vector3& point = arc.ends[end];
      raysAt[{point.x(), point.y()}].push_back(
          {std::atan2(point.y() == 0 ? std::abs(away.y()) : away.y(), away.x()),
           end == 0 ? std::array{arc.left, arc.right} : std::array{arc.right, arc.left}, &arc});
    }
  }
  std::vector<Wedge> wedges;
  for (auto& [place, rays] : raysAt) {
    std::ranges::sort(rays, {}, &Ray::angle);
    const Vector3 point(place.first, place.second, 0);
    const bool junction = std::ranges::any_of(
        rays, [&, &rays = rays](auto& ray) { return ray.arc->tag != rays[0].arc->tag; });
    const int part =
        std::ranges::max(rays, {}, [](const Ray& ray) { return ray.arc->part; }).arc->part;
    if (part < 0) {
      continue;
    }
    if (point.y() == 0) {
      wedges.push_back(
          {point, rays.front().angle, rays.front().regions[1], {}, part, true, junction});
      wedges.push_back(
          {point, pi - rays.back().angle, rays.back().regions[0], {}, part, true, junction});
    }
    for (int r = 0; r + (point.y() == 0 ? 1 : 0) < count(rays); ++r) {
      const Ray& next = rays[(r + 1) % count(rays)];
      wedges.push_back({point,
                        next.angle - rays[r].angle + (r + 1 == count(rays) ? 2 * pi : 0),
                        rays[r].regions[0],
                        {rays[r].regions[1], next.regions[0]},
                        part,
                        false,
                        junction});
    }
  }
  return wedges;
}

/// Each edge is examined in this many straight steps.
constexpr int steps = 8;
using Steps = Eigen::Matrix<double, 3, steps + 1>;

/// For each step of one edge, lowers the distance to another that lies beside it, on its left and
/// on its right. Those that only follow it along a curve do not count.
void lowerGaps(const Steps& own, const Steps& other, Eigen::Array<double, 2, steps>& gaps) {
  const Vector3 along = (own.col(steps) - own.col(0)).normalized();
  const auto offset = [](const Vector3& point, const Steps& line, int step) -> Vector3 {
    const Vector3 chord = line.col(step + 1) - line.col(step);
    const Vector3 toPoint = point - line.col(step);
    return toPoint - std::clamp(toPoint.dot(chord) / chord.squaredNorm(), 0.0, 1.0) * chord;
  };
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; j < steps; ++j) {
      for (const Vector3& away :
           {offset(other.col(j), own, i), offset(other.col(j + 1), own, i),
            Vector3(-offset(own.col(i), other, j)), Vector3(-offset(own.col(i + 1), other, j))}) {
        const double across = along.cross(away).z();
        if (std::abs(across) >= std::abs(along.dot(away))) {
          double& gap = gaps(across > 0 ? 0 : 1, i);
          gap = std::min(gap, away.norm());
        }
      }
    }
  }
}

} // namespace

std::vector<Graze> grazesOf(const Scene& scene) {
  std::vector<Graze> grazes;
  for (const Wedge& wedge : wedgesOf(scene)) {
    if (wedge.junction && !wedge.tip && wedge.angle < grazingAngle) {
      grazes.push_back({wedge.point, wedge.flanks});
    }
  }
  return grazes;
}

Sources cornerSources(const Scene& scene) {
  std::vector<double> widths;
  std::ranges::transform(scene.meridians, std::back_inserter(widths), widthOf);
  const Sizes& sizes = scene.sizes;
  Sources sources;
  for (const auto& [point, opening, region, flanks, part, tip, junction] : wedgesOf(scene)) {
    // In a wedge of angle w the exponent is pi / w. Between the axis and a cone, it is nearly the
    // first zero of J0 over w, counting the half that the radius adds to the energy.
    const double angle = std::max(1e-6, opening);
    const double exponent = (tip ? 2.405 : pi) / angle;
    // Triangles are cheap, so every junction is graded as that of a soft and a rigid side.
    const double share =
        junction ? cornerShare(sizes, std::min(exponent, 1.0) / 2, 1.0 / 3)
                 : cornerShare(sizes, exponent, std::abs(1 - (tip ? pi / 2 : pi) / angle));
    if (sizes.filled(region) && share < 1) {
      const double length =
          share * std::min({sizes.lengthIn(region), widths[part], sizes.solidWidth(region),
                            junction && point.y() > 0 ? 10 * point.y() : HUGE_VAL});
      sources.push_back({point, point, length * scene.slope() / sizes.growth});
    }
  }
  return sources;
}

Sources crowdingSources(const Scene& scene, const Edges& edges) {
  // An edge may bulge by a tenth of the gap beside it, and be this much longer than that is wide.
  constexpr double bulge = 0.1;
  constexpr double slenderness = 20;
  const Eigen::MatrixXd values =
      spline::bernstein(1, scene.sizes.degree, spline::latticePoints(1, steps));
  std::vector<Steps> lines;
  std::vector<double> sags;
  geometry::Boxes boxes;
  for (const Edge& edge : edges) {
    const Steps& line = lines.emplace_back(edge.net * values);
    const Vector3 across = Vector3::UnitZ().cross(edge.to() - edge.from()).normalized();
    sags.push_back((across.transpose() * (line.colwise() - edge.from())).cwiseAbs().maxCoeff());
    boxes.push_back(
        geometry::boxAround(line, std::max(sags.back() / bulge, edge.length() / slenderness)));
  }
  std::vector gaps(edges.size(), Eigen::Array<double, 2, steps>::Constant(HUGE_VAL).eval());
  geometry::BoxTree(boxes).overlappingPairs([&](int a, int b) {
    if (!edges[a].joins(edges[b])) {
      lowerGaps(lines[a], lines[b], gaps[a]);
      lowerGaps(lines[b], lines[a], gaps[b]);
    }
    return false;
  });
  // In a narrow wedge, or along a slender cone, the rules for slenderness would never be met.
  std::vector<double> floors;
  for (const Meridian& meridian : scene.meridians) {
    floors.push_back(1e-3 * spline::bounds(meridian).diagonal().norm());
  }
  Sources sources;
  for (int e = 0; e < count(edges); ++e) {
    const Edge& edge = edges[e];
    const double length = edge.length();
    const Vector3 chord = (edge.to() - edge.from()) / length;
    for (int i = 0; i < steps; ++i) {
      double slender = HUGE_VAL;
      for (int side = 0; side < 2 && edge.part >= 0; ++side) {
        if (scene.sizes.filled(side == 0 ? edge.left : edge.right)) {
          slender = std::min(slender, slenderness * gaps[e](side, i));
          // Around a thin rod, the field changes over a few radii.
          const double outward = side == 0 ? chord.x() : -chord.x();
          if (outward > 0) {
            slender = std::min(slender, 2 / scene.turn() * lines[e](1, steps / 2) / outward);
          }
          slender = std::max(slender, floors[edge.part]);
        }
      }
      const double gap = gaps[e].col(i).minCoeff();
      const double allowed = sags[e] > bulge * gap
                                 ? std::min(slender, length * std::sqrt(bulge * gap / sags[e]))
                                 : slender;
      if (allowed < length) {
        sources.push_back(
            {lines[e].col(i), lines[e].col(i + 1), std::max(0.8 * allowed, length / 4)});
      }
    }
  }
  return sources;
}

} // namespace igapml::meshing::plane
