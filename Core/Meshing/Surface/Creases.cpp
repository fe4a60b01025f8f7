#include "Meshing/Surface/Creases.h"

#include "Spline/Glue.h"

#include <algorithm>
#include <utility>

namespace igapml::meshing {
namespace {

/// Kinks beyond these are always kept [rad]. Facets of a curved surface meet at up to 30 degrees.
constexpr double sharpBetweenFacets = 0.56;
constexpr double sharpBetweenPatches = 0.25;
/// A polynomial misses a kink by about this, times its angle and the length that it spans.
constexpr double missOfKink = 0.01;

/// A tessellation, seen by its sides. Side s starts at the corner of the same number.
struct TessellationSides {
  Tessellation& tessellation;
  const std::vector<int>& twins;

  [[nodiscard]] int size() const { return count(twins); }
  static int next(int s) { return s - s % 3 + after(s % 3); }
  [[nodiscard]] int start(int s) const { return tessellation.triangles[s / 3][s % 3]; }
  [[nodiscard]] Vector3& normal(int s) const { return tessellation.normals[s / 3][s % 3]; }
  [[nodiscard]] Vector3 chord(int s) const {
    return tessellation.points[start(next(s))] - tessellation.points[start(s)];
  }
  [[nodiscard]] double area(int s) const {
    return areaVector(tessellation.corners(s / 3)).norm() / 2;
  }
  [[nodiscard]] double height(int s) const { return 2 * area(s) / (chord(s).norm() + 1e-300); }
  /// The lesser of the kinks at its two ends, since a normal at a tip says little.
  [[nodiscard]] double kink(int s) const {
    return std::min(angleBetween(normal(s), normal(next(twins[s]))),
                    angleBetween(normal(next(s)), normal(twins[s])));
  }
  [[nodiscard]] Vector3 middle(int s) const {
    return tessellation.faceted() ? tessellation.points[start(s)] + chord(s) / 2
                                  : tessellation.middles[s / 3][s % 3];
  }
  [[nodiscard]] int end(int s) const { return start(next(s)); }
  /// As it leaves one of its ends.
  [[nodiscard]] Vector3 tangent(int s, int from) const {
    const Vector3 away = from == start(s) ? chord(s) : Vector3(-chord(s));
    return (4 * (middle(s) - tessellation.points[from]) - away).normalized();
  }
};

/// A facet without area has no normal of its own, and takes that across its longest side.
void lendNormals(const TessellationSides& sides) {
  for (int round = 0; round < 3; ++round) {
    for (int s = 0; s < sides.size(); ++s) {
      const double length = sides.chord(s).norm();
      if (sides.twins[s] >= 0 && sides.height(s) < 1e-5 * length &&
          length >= longestSide(sides.tessellation.corners(s / 3))) {
        sides.tessellation.normals[s / 3] = sides.tessellation.normals[sides.twins[s] / 3];
      }
    }
  }
}

std::vector<bool> sharpSides(const TessellationSides& sides, double length, double tolerance,
                             double& ripple) {
  Tessellation& tessellation = sides.tessellation;
  std::vector<double> kinks(sides.size());
  spline::Partition flats(count(tessellation.triangles));
  for (int s = 0; s < sides.size(); ++s) {
    kinks[s] = sides.twins[s] < 0 ? pi : sides.twins[s] < s ? kinks[sides.twins[s]] : sides.kink(s);
    if (kinks[s] < 1e-4) {
      flats.join(s / 3, sides.twins[s] / 3);
    }
  }
  if (tessellation.faceted()) {
    tessellation.patches = flats.labels();
  }
  const auto patch = [&](int s) { return tessellation.patches[s / 3]; };
  std::vector<double> areas(
      *std::max_element(tessellation.patches.begin(), tessellation.patches.end()) + 1);
  std::vector<double> rims(areas.size(), 1e-300);
  for (int s = 0; s < sides.size(); ++s) {
    areas[patch(s)] += sides.area(s) / 3;
    rims[patch(s)] +=
        sides.twins[s] >= 0 && patch(s) == patch(sides.twins[s]) ? 0 : sides.chord(s).norm();
  }
  const auto reach = [&](int s) {
    return std::min(length, std::max(sides.height(s), 2 * areas[patch(s)] / rims[patch(s)]));
  };
  std::vector<bool> sharp(sides.size());
  std::vector<int> fresh;
  double squares = 0;
  for (int s = 0; s < sides.size(); ++s) {
    if (sides.twins[s] < 0) {
      sharp[s] = true;
      continue;
    }
    const double span = std::min(reach(s), reach(sides.twins[s]));
    const bool felt = kinks[s] > 0.02 && missOfKink * kinks[s] * span > tolerance;
    sharp[s] = tessellation.faceted()
                   ? kinks[s] > sharpBetweenFacets || (felt && span > 0.6 * length)
                   : kinks[s] > sharpBetweenPatches || felt;
    if (sharp[s]) {
      fresh.push_back(s);
    } else if (tessellation.faceted()) {
      squares += sides.area(s) * std::pow(0.04 * kinks[s] * span, 2);
    }
  }
  ripple = std::sqrt(squares / std::accumulate(areas.begin(), areas.end(), 0.0));
  // A crease goes on while it fades, so that noise about the threshold does not cut it up.
  while (!fresh.empty()) {
    const int s = fresh.back();
    fresh.pop_back();
    int onward = -1;
    double least = tessellation.faceted() ? std::max(0.2, kinks[s] / 2) : 0.01;
    for (int o = TessellationSides::next(s); o != sides.twins[s];
         o = TessellationSides::next(sides.twins[o])) {
      if (sharp[o]) {
        onward = -1;
        break;
      }
      if (kinks[o] > least && angleBetween(sides.chord(s), sides.chord(o)) < sharpBetweenFacets) {
        least = kinks[o];
        onward = o;
      }
    }
    if (onward >= 0) {
      sharp[onward] = sharp[sides.twins[onward]] = true;
      fresh.push_back(onward);
    }
  }
  return sharp;
}

/// Averages the normals round each point between creases, unless they differ as at a tip.
void averageNormals(const TessellationSides& sides, const std::vector<bool>& sharp,
                    Features& features) {
  spline::Partition wedges(sides.size());
  for (int s = 0; s < sides.size(); ++s) {
    if (!sharp[s]) {
      wedges.join(s, TessellationSides::next(sides.twins[s]));
    }
  }
  std::vector<Vector3> means(sides.size(), Vector3::Zero());
  std::vector<double> angles(sides.size());
  for (int s = 0; s < sides.size(); ++s) {
    angles[s] = angleBetween(sides.chord(s),
                             -sides.chord(TessellationSides::next(TessellationSides::next(s))));
    means[wedges.root(s)] += (angles[s] + 1e-9) * sides.normal(s);
  }
  std::vector<double> spreads(sides.size());
  for (int s = 0; s < sides.size(); ++s) {
    double& spread = spreads[wedges.root(s)];
    spread = std::max(spread, angleBetween(means[wedges.root(s)], sides.normal(s)));
  }
  for (int s = 0; s < sides.size(); ++s) {
    const int wedge = wedges.root(s);
    if (spreads[wedge] <
        (sides.tessellation.faceted() ? sharpBetweenFacets : sharpBetweenPatches)) {
      sides.normal(s) = means[wedge].normalized();
    } else if (wedge == s) {
      features.corners[sides.start(s)] = true;
      features.tips.emplace_back(sides.start(s), spreads[s]);
    }
  }
}

/// Follows the sharp sides from corner to corner.
class CreaseTracer {
public:
  CreaseTracer(const TessellationSides& sides, const std::vector<bool>& sharp, Features& features)
      : sides_(sides), features_(features) {
    for (int s = 0; s < sides.size(); ++s) {
      if (sharp[s]) {
        leaving_[sides.start(s)].push_back(s);
        rays_[sides.start(s)][sides.end(s)].push_back(s);
        rays_[sides.end(s)][sides.start(s)].push_back(s);
      }
    }
  }

  void findCorners(double length) {
    for (const auto& [point, rays] : rays_) {
      const std::vector<int>& first = rays.begin()->second;
      const std::vector<int>& last = rays.rbegin()->second;
      const double kink =
          angleBetween(sides_.tangent(first[0], point), -sides_.tangent(last[0], point));
      const double span = std::min(sides_.chord(first[0]).norm(), sides_.chord(last[0]).norm());
      // The tangents of a cut are rough where it passes close to a point.
      const bool exact = !onSeam(first) && (!sides_.tessellation.faceted() || span > 0.6 * length);
      if (rays.size() != 2 || kink > (exact ? 0.06 : sharpBetweenFacets) ||
          onSeam(first) != onSeam(last) ||
          !std::ranges::is_permutation(wingsOf(first, point, true), wingsOf(last, point, false))) {
        features_.corners[point] = true;
      }
    }
  }

  void traceAll() {
    // What is left after the first round are loops, each of which needs a corner to start from.
    for (const bool loops : {false, true}) {
      for (const auto& [point, out] : leaving_) {
        for (const int s : out) {
          if ((loops || features_.corners[point]) && !features_.spans.contains(s)) {
            features_.corners[point] = true;
            trace(s);
          }
        }
      }
    }
  }

private:
  [[nodiscard]] bool onSeam(const std::vector<int>& along) const {
    return sides_.twins[along[0]] < 0;
  }

  /// Of the sides along one edge, for a crease that `leaves` a point along it or else arrives.
  [[nodiscard]] std::vector<Crease::Wing> wingsOf(const std::vector<int>& along, int point,
                                                  bool leaves) const {
    std::vector<Crease::Wing> wings;
    wings.reserve(along.size());
    for (const int s : along) {
      wings.push_back({features_.sheets[s / 3], (sides_.start(s) == point) == leaves});
    }
    return wings;
  }

  /// The far end of the other edge at a point.
  [[nodiscard]] int onward(int point, int from) const {
    const auto& rays = rays_.at(point);
    return rays.begin()->first + rays.rbegin()->first - from;
  }

  [[nodiscard]] Vector3 tangent(int point, int toward) const {
    const auto along = [&](int end) { return sides_.tangent(rays_.at(point).at(end)[0], point); };
    return features_.corners[point] ? along(toward)
                                    : (along(toward) - along(onward(point, toward))).normalized();
  }

  void trace(int first) {
    int from = sides_.start(first);
    int to = sides_.end(first);
    std::vector<int> along = rays_.at(from).at(to);
    std::iter_swap(along.begin(), std::ranges::find(along, first));
    Crease crease;
    crease.wings = wingsOf(along, from, true);
    crease.seam = onSeam(along);
    for (bool more = true; more;) {
      const std::vector<Vector3>& points = sides_.tessellation.points;
      Crease::Piece& piece = crease.pieces.emplace_back(
          Crease::Piece{{points[from], sides_.middle(along[0]), points[to]},
                        {tangent(from, to), -tangent(to, from)},
                        {}});
      const double start = crease.lengths.back();
      const double end = crease.lengths.emplace_back(start + sides_.chord(along[0]).norm() + 1e-14);
      for (int wing = 0; wing < count(along); ++wing) {
        const int s = along[wing];
        const bool forward = crease.wings[wing].forward;
        const int next = TessellationSides::next(s);
        piece.normals.push_back(
            {sides_.normal(forward ? s : next), sides_.normal(forward ? next : s)});
        features_.spans[s] = {count(features_.creases), forward ? start : end,
                              forward ? end : start, wing};
      }
      more = !features_.corners[to];
      if (more) {
        from = std::exchange(to, onward(to, from));
        const std::vector<int>& next = rays_.at(from).at(to);
        const std::vector<Crease::Wing> wings = wingsOf(next, from, true);
        for (int wing = 0; wing < count(along); ++wing) {
          along[wing] = next[std::ranges::find(wings, crease.wings[wing]) - wings.begin()];
        }
      }
    }
    features_.creases.push_back(std::move(crease));
  }

  const TessellationSides& sides_;
  Features& features_;
  /// At each point: the sharp sides that start there, and those to or from each neighbour.
  std::map<int, std::vector<int>> leaving_;
  std::map<int, std::map<int, std::vector<int>>> rays_;
};

} // namespace

Crease::Station Crease::at(double length, int wing) const {
  const auto i = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, length) - lengths.begin();
  const Piece& piece = pieces[i - 1];
  const double t = std::clamp((length - lengths[i - 1]) / (lengths[i] - lengths[i - 1]), 0.0, 1.0);
  const auto between = [&](const std::array<Vector3, 2>& ends) -> Vector3 {
    return ((1 - t) * ends[0] + t * ends[1]).normalized();
  };
  return {mixed(piece.points, {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)}),
          between(piece.tangents), between(piece.normals[wing])};
}

double Crease::bendAt(double length) const {
  const auto [point, tangent, left] = at(length, 0);
  const Vector3 right = at(length, 1).normal;
  return std::copysign(angleBetween(left, right), left.cross(right).dot(tangent));
}

Features findFeatures(Tessellation& tessellation, const std::vector<int>& twins, double length,
                      double tolerance) {
  const TessellationSides sides{tessellation, twins};
  if (tessellation.faceted()) {
    lendNormals(sides);
  }
  Features features;
  features.corners.resize(tessellation.points.size());
  const std::vector<bool> sharp = sharpSides(sides, length, tolerance, features.ripple);
  spline::Partition sheets(count(tessellation.triangles));
  for (int s = 0; s < sides.size(); ++s) {
    if (!sharp[s]) {
      sheets.join(s / 3, twins[s] / 3);
    }
  }
  features.sheets = sheets.labels();
  averageNormals(sides, sharp, features);
  CreaseTracer tracer(sides, sharp, features);
  tracer.findCorners(length);
  tracer.traceAll();
  return features;
}

} // namespace igapml::meshing
