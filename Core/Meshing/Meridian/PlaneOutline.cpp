#include "Meshing/Meridian/PlaneOutline.h"

#include "Base/Text.h"
#include "Geometry/BoxTree.h"
#include "Geometry/Contact/ConvexHulls.h"
#include "Geometry/Samples.h"
#include "Geometry/Shapes/Profile.h"
#include "Spline/Simplex.h"

#include <Eigen/LU>

#include <algorithm>

namespace igapml::meshing::plane {
namespace {

/// The parameters that cut a curve into the fewest edges that the spacing allows.
std::vector<double> cutsOf(const Scene& scene, const spline::Patch& curve, const Spacing& spacing,
                           double longest) {
  std::vector<double> ahead = geometry::spread(curve.bases[1], curve.size() == 2 ? 1 : 8);
  std::ranges::reverse(ahead);
  ahead.pop_back();
  std::vector<double> parameters{0};
  std::vector<double> edges{0};
  for (Vector3 from = curve.point(0); !ahead.empty();) {
    const Vector3 to = pointOf(curve, ahead.back());
    const double share =
        (to - from).norm() / std::max(scene.shortest, spacing.at((from + to) / 2, longest));
    if (share > 0.2 && ahead.back() - parameters.back() > 1e-14) {
      ahead.push_back((parameters.back() + ahead.back()) / 2);
      continue;
    }
    parameters.push_back(ahead.back());
    edges.push_back(edges.back() + share);
    ahead.pop_back();
    from = to;
    if (edges.back() > scene.sizes.mostCells) {
      refuseCells(scene, edges.back());
    }
  }
  // A piece that returns to its start needs three edges.
  const bool closed = (curve.point(0) - curve.point(curve.size() - 1)).norm() < scene.shortest;
  const int total = std::max(closed ? 3 : 1, static_cast<int>(std::ceil(edges.back() - 0.02)));
  std::vector<double> cuts{0};
  for (int e = 1; e < total; ++e) {
    const double goal = edges.back() * e / total;
    const auto i = std::ranges::lower_bound(edges, goal) - edges.begin();
    cuts.push_back(std::lerp(parameters[i - 1], parameters[i],
                             (goal - edges[i - 1]) / (edges[i] - edges[i - 1])));
  }
  cuts.push_back(1);
  return cuts;
}

/// Fits each edge as a height over its chord, so that the curve's own parameter does not matter.
class EdgeFitter {
public:
  explicit EdgeFitter(const Scene& scene)
      : scene_(scene), degree_(scene.sizes.degree), nodes_(Eigen::Matrix3Xd::Zero(3, degree_ + 1)) {
    for (int i = 0; i <= degree_; ++i) {
      nodes_(0, i) = (1 - std::cos(pi * i / degree_)) / 2;
    }
    toControl_ = spline::bernstein(1, degree_, nodes_).inverse();
  }

  /// `edge` has its ends. Adds to `sources` if it turns too far or misses the curve.
  void fit(const spline::Patch& curve, double start, double end, Edge& edge,
           Sources& sources) const {
    const Vector3 chord = edge.to() - edge.from();
    const Vector3 across = Vector3::UnitZ().cross(chord).normalized();
    const auto along = [&](const Vector3& p) {
      return (p - edge.from()).dot(chord) / chord.squaredNorm();
    };
    Eigen::RowVectorXd heights = Eigen::RowVectorXd::Zero(degree_ + 1);
    for (int i = 1; i < degree_; ++i) {
      double low = start;
      double high = end;
      for (int step = 0; step < 44; ++step) {
        const double middle = (low + high) / 2;
        (along(pointOf(curve, middle)) < nodes_(0, i) ? low : high) = middle;
      }
      heights[i] = across.dot(pointOf(curve, low) - edge.from());
    }
    heights *= toControl_;
    edge.net.middleCols(1, degree_ - 1) += across * heights.segment(1, degree_ - 1);

    std::vector<double> checks;
    const std::vector<double>& knots = curve.bases[1].knots;
    const auto inner =
        std::ranges::lower_bound(knots, end) - std::ranges::upper_bound(knots, start);
    for (const double share :
         spline::evenlySpaced(16 + 4 * static_cast<int>(std::max(inner, 0L)))) {
      checks.push_back(std::lerp(start, end, share));
    }
    const Eigen::Matrix3Xd points = spline::positions(curve, {{{0.5}, checks, {0.5}}});
    Eigen::Matrix3Xd shares = Eigen::Matrix3Xd::Zero(3, points.cols());
    Eigen::ArrayXd angles(points.cols() - 1);
    for (Index q = 0; q < points.cols(); ++q) {
      shares(0, q) = along(points.col(q));
      if (q > 0) {
        const Vector3 step = points.col(q) - points.col(q - 1);
        angles[q - 1] = std::atan2(step.dot(across), step.dot(chord) / chord.norm());
      }
    }
    edge.distance =
        (edge.net * spline::bernstein(1, degree_, shares) - points).colwise().norm().maxCoeff();
    const double turn = angles.maxCoeff() - angles.minCoeff();
    const double tolerance =
        std::clamp(scene_.sizes.tolerance, 1e-9 * chord.norm(), 1e-3 * chord.norm());
    if (turn > scene_.turn()) {
      // Only where it curves as much as on average, or more.
      for (Index q = 1; q < angles.size(); ++q) {
        const double length = 0.9 * scene_.turn() * (points.col(q + 1) - points.col(q - 1)).norm() /
                              (2 * std::abs(angles[q] - angles[q - 1]));
        if (length < chord.norm()) {
          sources.push_back(
              {points.col(q - 1), points.col(q + 1), std::max(length, chord.norm() / 4)});
        }
      }
      sources.push_back({edge.from(), edge.to(), 0.95 * chord.norm()});
    } else if (!(edge.distance <= tolerance)) {
      sources.push_back({edge.from(), edge.to(), 0.6 * chord.norm()});
    }
  }

private:
  const Scene& scene_;
  int degree_;
  /// Chebyshev points, with both ends.
  Eigen::Matrix3Xd nodes_;
  Eigen::MatrixXd toControl_;
};

/// Cuts a curve, between exactly these ends, into edges like `kind`.
void addEdges(const Scene& scene, const spline::Patch& curve, const std::array<Vector3, 2>& ends,
              const Edge& kind, const Spacing& spacing, Edges& edges, Sources& sources) {
  const std::vector<double> cuts =
      cutsOf(scene, curve, spacing,
             std::min({scene.sizes.lengthIn(kind.left), scene.sizes.lengthIn(kind.right),
                       kind.part < 0 ? HUGE_VAL : scene.sizes.lengthAlong(kind.part)}));
  const int degree = scene.sizes.degree;
  const EdgeFitter fitter(scene);
  Vector3 from = ends[0];
  for (int e = 1; e < count(cuts); ++e) {
    const Vector3 to = e + 1 == count(cuts) ? ends[1] : pointOf(curve, cuts[e]);
    Edge& edge = edges.emplace_back(kind);
    edge.net = from.replicate(1, degree + 1) +
               (to - from) * Eigen::RowVectorXd::LinSpaced(degree + 1, 0, 1);
    edge.net.col(degree) = to;
    if (curve.size() > 2) {
      fitter.fit(curve, cuts[e - 1], cuts[e], edge, sources);
    }
    from = to;
  }
  if (count(edges) > scene.sizes.mostCells) {
    refuseCells(scene, count(edges));
  }
}

/// Adds the edges along the axis, between the others that end there.
void addAxis(const Scene& scene, const Spacing& spacing, Edges& edges, Sources& sources) {
  // Each with the region that starts there. Where several meet, the one that leans furthest ahead
  // comes last.
  std::vector<std::tuple<double, double, int>> stops;
  for (const Edge& edge : edges) {
    const Vector3 along = (edge.to() - edge.from()).normalized();
    if (edge.from().y() == 0) {
      stops.emplace_back(edge.from().x(), along.x(), edge.right);
    }
    if (edge.to().y() == 0) {
      stops.emplace_back(edge.to().x(), -along.x(), edge.left);
    }
  }
  std::ranges::sort(stops);
  for (int s = 0; s + 1 < count(stops); ++s) {
    const auto [x, lean, region] = stops[s];
    const std::array ends{Vector3(x, 0, 0), Vector3(std::get<0>(stops[s + 1]), 0, 0)};
    if (scene.sizes.filled(region) && ends[0] != ends[1]) {
      addEdges(scene, geometry::segment(ends[0], ends[1]), ends, {{}, region}, spacing, edges,
               sources);
    }
  }
}

Edges edgesFor(const Scene& scene, const std::vector<Vector3>& hull, const Spacing& spacing,
               Sources& sources) {
  for (const Meridian& meridian : scene.meridians) {
    const Vector3 first = meridian.front().point(0);
    if (first.y() == 0 &&
        !(meridian.back().point(meridian.back().size() - 1).x() - first.x() > scene.shortest)) {
      throw GeometryError(text("The body touches itself on its axis, at ",
                               place((scene.toWorld * first).eval()),
                               ". Give it a thickness or a hole there."));
    }
  }
  Edges edges = outerEdges(scene, hull, spacing);
  for (const Arc& arc : scene.arcs) {
    addEdges(scene, arc.curve, arc.ends, {{}, arc.left, arc.right, arc.part, arc.tag}, spacing,
             edges, sources);
  }
  addAxis(scene, spacing, edges, sources);
  return edges;
}

/// Refining has parted all chords whose curves are apart.
void requireNoCrossing(const Scene& scene, const Edges& edges) {
  geometry::Boxes boxes;
  for (const Edge& edge : edges) {
    boxes.push_back(geometry::boxAround(edge.net, scene.shortest));
  }
  geometry::BoxTree(boxes).overlappingPairs([&](int a, int b) {
    const std::array ends{0, scene.sizes.degree};
    const auto where =
        edges[a].joins(edges[b])
            ? std::nullopt
            : geometry::hullsMeet(edges[a].net(Eigen::all, ends), edges[b].net(Eigen::all, ends),
                                  1e-4 * scene.shortest);
    if (where) {
      throw GeometryError(text("The surface touches or crosses itself, or another, at ",
                               place((scene.toWorld * *where).eval()),
                               ". Change its profile there."));
    }
    return false;
  });
}

} // namespace

void refuseCells(const Scene& scene, double cells) {
  throw SizeError(text("The plane through the axis needs ", roughly(cells),
                       " cells or more; the limit is ", roughly(scene.sizes.mostCells),
                       ". Lower Frequency or Accuracy, or simplify the body."));
}

Edges outline(const Scene& scene, const std::vector<Vector3>& hull, Sources& sources,
              const Monitor& monitor) {
  for (int round = 0;; ++round) {
    monitor.progress(0, "Meshing the meridians");
    Sources more;
    Edges edges = edgesFor(scene, hull, Spacing(sources, scene.slope()), more);
    const Sources crowding = crowdingSources(scene, edges);
    more.insert(more.end(), crowding.begin(), crowding.end());
    std::erase_if(more, [&](const auto& source) { return source.length < scene.shortest; });
    if ((more.empty() && round > 0) || round == 40) {
      requireNoCrossing(scene, edges);
      return edges;
    }
    // Short pieces of meridian, and short waves in a part, also grade what is near them.
    for (int e = 0; round == 0 && e < count(edges); ++e) {
      if (edges[e].part >= 0) {
        more.push_back({edges[e].from(), edges[e].to(), 2 * edges[e].length()});
      }
    }
    sources.insert(sources.end(), more.begin(), more.end());
  }
}

} // namespace igapml::meshing::plane
