#include "Geometry/Contact/Contact.h"

#include "Geometry/BoxTree.h"
#include "Geometry/Contact/ConvexHulls.h"
#include "Spline/Glue.h"
#include "Spline/Refine.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

/// A rational Bezier surface or a flat triangle, which lies in the convex hull of its points.
struct Scrap {
  explicit Scrap(Eigen::Matrix3Xd triangle) : points(std::move(triangle)), box(boxAround(points)) {}

  Scrap(Eigen::Matrix4Xd homogeneous, const spline::Extents& sizes)
      : net(std::move(homogeneous)), extents(sizes), points(net.colwise().hnormalized()),
        box(boxAround(points)) {
    std::array<double, 2> bends{};
    std::array<double, 2> lengths{};
    spline::forEachIndex(extents, [&](const spline::Extents& at, int flat) {
      for (int d = 0; d < 2; ++d) {
        const Vector3 from = points.col(flat - at[d] * stride(d));
        const Vector3 to = points.col(flat + (extents[d] - 1 - at[d]) * stride(d));
        bends[d] = std::max(bends[d], distanceToSegment(points.col(flat), from, to));
        lengths[d] = std::max(lengths[d], (to - from).squaredNorm());
      }
    });
    const Eigen::Matrix<double, 3, 4> c = corners();
    const Vector3 normal = (c.col(2) - c.col(0)).cross(c.col(3) - c.col(1)).normalized();
    const double twist = std::abs(normal.dot(c.col(1) - c.col(0))) / 2;
    slack = bends[0] + bends[1] + twist;
    const auto& need = twist > std::max(bends[0], bends[1]) ? lengths : bends;
    direction = need[1] > need[0] ? 1 : 0;
  }

  [[nodiscard]] int stride(int d) const { return d == 0 ? extents[1] : 1; }

  /// Anticlockwise from outside.
  [[nodiscard]] Eigen::Matrix<double, 3, 4> corners() const {
    const int all = extents[0] * extents[1];
    return points(Eigen::all, std::array{0, all - extents[1], all - 1, extents[1] - 1});
  }

  /// Made by de Casteljau's rule when first needed.
  std::vector<Scrap>& halves() {
    if (children.empty()) {
      Eigen::Matrix4Xd low = net;
      Eigen::Matrix4Xd high = net;
      const int step = stride(direction);
      for (int line = 0; line < extents[1 - direction]; ++line) {
        const int start = line * stride(1 - direction);
        for (int level = 1; level < extents[direction]; ++level) {
          for (int i = 0, at = start; i < extents[direction] - level; ++i, at += step) {
            high.col(at) = (high.col(at) + high.col(at + step)) / 2;
          }
          low.col(start + level * step) = high.col(start);
        }
      }
      children.emplace_back(std::move(low), extents);
      children.emplace_back(std::move(high), extents);
    }
    return children;
  }

  Eigen::Matrix4Xd net;
  spline::Extents extents{};
  Eigen::Matrix3Xd points;
  Eigen::AlignedBox3d box;
  /// About how far the hull reaches from the surface, and the direction that is most to blame.
  double slack = 0;
  int direction = 0;
  std::vector<Scrap> children;
};

std::vector<Scrap> elementsOf(const spline::Patch& patch) {
  spline::Bases bases = patch.bases;
  for (int d = 0; d < 2; ++d) {
    bases[d] = spline::basisOn(bases[d].degree, spline::breaks(bases[d]), bases[d].degree);
  }
  std::vector<Scrap> scraps;
  for (const spline::Patch& strip : spline::splitAtKinks(spline::refined(patch, bases), 0)) {
    for (const spline::Patch& element : spline::splitAtKinks(strip, 1)) {
      scraps.emplace_back(element.net, element.extents());
    }
  }
  return scraps;
}

/// The elements and triangles of a surface that reach into a box.
struct Scraps {
  Scraps(const Body& body, const Eigen::AlignedBox3d& within, double margin) {
    for (const spline::Patch& patch : body.patches) {
      if (boxAround(patch.points(), margin).intersects(within)) {
        for (Scrap& scrap : elementsOf(patch)) {
          boxes.push_back(boxAround(scrap.points, margin));
          list.push_back(std::move(scrap));
        }
      }
    }
    for (const Shell& shell : body.shells) {
      for (const auto& triangle : shell.facets.triangles.colwise()) {
        const Eigen::Matrix3d corners = shell.facets.points(Eigen::all, triangle);
        if (boxAround(corners, margin).intersects(within)) {
          boxes.push_back(boxAround(corners, margin));
          list.emplace_back(corners);
        }
      }
    }
  }

  std::vector<Scrap> list;
  Boxes boxes;
};

std::optional<Vector3> contactOf(Scrap& first, Scrap& second, double tolerance) {
  if (first.box.squaredExteriorDistance(second.box) > tolerance * tolerance) {
    return std::nullopt;
  }
  std::optional<Vector3> place = hullsMeet(first.points, second.points, tolerance);
  if (!place || first.slack + second.slack <= tolerance) {
    return place;
  }
  const bool splitFirst = first.slack > second.slack;
  for (Scrap& half : (splitFirst ? first : second).halves()) {
    place = contactOf(half, splitFirst ? second : first, tolerance);
    if (place) {
      break;
    }
  }
  return place;
}

/// The scrap is halved until the cracks between flat stand-ins look narrow from the eye.
double solidAngleOf(Scrap& scrap, const Vector3& eye, int depth = 0) {
  if (depth < 60 && hullsMeet(scrap.points, eye, 40 * scrap.slack)) {
    return solidAngleOf(scrap.halves()[0], eye, depth + 1) +
           solidAngleOf(scrap.halves()[1], eye, depth + 1);
  }
  const Eigen::Matrix<double, 3, 4> c = scrap.corners().colwise() - eye;
  return solidAngle(c.col(0), c.col(1), c.col(2)) + solidAngle(c.col(0), c.col(2), c.col(3));
}

} // namespace

std::vector<Body> separate(const Body& body, const Topology& topology) {
  const Body empty{{}, {}, body.material, body.figures};
  const std::vector<int> numbers = components(count(body.patches), topology);
  std::vector<Body> surfaces(numbers.empty() ? 0 : std::ranges::max(numbers) + 1, empty);
  for (int p = 0; p < count(numbers); ++p) {
    surfaces[numbers[p]].patches.push_back(body.patches[p]);
  }
  for (const Shell& shell : body.shells) {
    surfaces.emplace_back(empty).shells.push_back(shell);
  }
  return surfaces;
}

std::optional<Vector3> findContact(const Body& first, const Body& second, double tolerance,
                                   const Monitor& monitor) {
  Scraps a(first, bounds(second), tolerance);
  Scraps b(second, bounds(first), tolerance);
  std::optional<Vector3> place;
  long pairs = 0;
  if (!a.list.empty() && !b.list.empty()) {
    BoxTree(a.boxes).overlappingPairs(BoxTree(b.boxes), [&](int i, int j) {
      if (++pairs % 100000 == 0) {
        monitor.progress(0, "Checking that the bodies are apart");
      }
      place = contactOf(a.list[i], b.list[j], tolerance);
      return place.has_value();
    });
  }
  return place;
}

std::vector<std::pair<int, int>> contactsAmong(const std::vector<Shell>& shells,
                                               const Monitor& monitor) {
  std::vector<std::pair<int, int>> contacts;
  if (count(shells) < 2) {
    return contacts;
  }
  Boxes boxes;
  std::vector<double> tolerances;
  for (const Shell& shell : shells) {
    tolerances.push_back(joinTolerance * boxAround(shell.facets.points).diagonal().norm());
    boxes.push_back(boxAround(shell.facets.points, tolerances.back()));
  }
  // Each shell's tree is made once, however many others are near it.
  std::map<int, BoxTree> trees;
  const auto cornersOf = [&](int s, int t) -> Eigen::Matrix3d {
    return shells[s].facets.points(Eigen::all, shells[s].facets.triangles.col(t));
  };
  const auto treeOf = [&](int s) -> const BoxTree& {
    if (!trees.contains(s)) {
      Boxes own(shells[s].facets.triangles.cols());
      for (int t = 0; t < count(own); ++t) {
        own[t] = boxAround(cornersOf(s, t), tolerances[s]);
      }
      trees.emplace(s, own);
    }
    return trees.at(s);
  };
  spline::Partition linked(count(shells));
  long pairs = 0;
  BoxTree(boxes).overlappingPairs([&](int a, int b) {
    if (linked.root(a) != linked.root(b)) {
      treeOf(a).overlappingPairs(treeOf(b), [&](int i, int j) {
        if (++pairs % 100000 == 0) {
          monitor.progress(0, "Checking that the bodies are apart");
        }
        if (!hullsMeet(cornersOf(a, i), cornersOf(b, j), std::min(tolerances[a], tolerances[b]))) {
          return false;
        }
        contacts.emplace_back(a, b);
        linked.join(a, b);
        return true;
      });
    }
    return false;
  });
  return contacts;
}

bool encloses(const Body& outer, const Body& inner) {
  const Vector3 eye = inner.shells.empty() ? inner.patches.front().point(0)
                                           : Vector3(inner.shells.front().facets.points.col(
                                                 inner.shells.front().facets.triangles(0, 0)));
  if (!bounds(outer).contains(eye)) {
    return false;
  }
  double angle = 0;
  for (const spline::Patch& patch : outer.patches) {
    for (Scrap& scrap : elementsOf(patch)) {
      angle += solidAngleOf(scrap, eye);
    }
  }
  for (const Shell& shell : outer.shells) {
    const Eigen::Matrix3Xd& points = shell.facets.points;
    for (const auto& t : shell.facets.triangles.colwise()) {
      angle += solidAngle(points.col(t[0]) - eye, points.col(t[1]) - eye, points.col(t[2]) - eye);
    }
  }
  return std::abs(angle) > 2 * pi;
}

} // namespace igapml::geometry
