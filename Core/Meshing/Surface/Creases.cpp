#include "Meshing/Surface/Creases.h"

#include "Spline/Glue.h"

#include <algorithm>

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
  [[nodiscard]] Vector3 tangent(int s) const {
    return (4 * (middle(s) - tessellation.points[start(s)]) - chord(s)).normalized();
  }
};

/// A facet without area has no normal of its own, and takes that across its longest side.
void lendNormals(const TessellationSides& sides) {
  for (int round = 0; round < 3; ++round) {
    for (int s = 0; s < sides.size(); ++s) {
      const double length = sides.chord(s).norm();
      if (sides.height(s) < 1e-5 * length &&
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
    kinks[s] = sides.twins[s] < s ? kinks[sides.twins[s]] : sides.kink(s);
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
    rims[patch(s)] += patch(s) == patch(sides.twins[s]) ? 0 : sides.chord(s).norm();
  }
  const auto reach = [&](int s) {
    return std::min(length, std::max(sides.height(s), 2 * areas[patch(s)] / rims[patch(s)]));
  };
  std::vector<bool> sharp(sides.size());
  std::vector<int> fresh;
  double squares = 0;
  for (int s = 0; s < sides.size(); ++s) {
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

void traceCreases(const TessellationSides& sides, const std::vector<bool>& sharp, double length,
                  Features& features) {
  const Tessellation& tessellation = sides.tessellation;
  std::map<int, std::vector<int>> leaving;
  for (int s = 0; s < sides.size(); ++s) {
    if (sharp[s]) {
      leaving[sides.start(s)].push_back(s);
    }
  }
  for (const auto& [point, out] : leaving) {
    const double kink = angleBetween(sides.tangent(out[0]), -sides.tangent(out.back()));
    const double span = std::min(sides.chord(out[0]).norm(), sides.chord(out.back()).norm());
    const double limit = !tessellation.faceted() || span > 0.6 * length ? 0.06 : sharpBetweenFacets;
    if (out.size() != 2 || kink > limit) {
      features.corners[point] = true;
    }
  }
  const auto tangent = [&](int s) -> Vector3 {
    const std::vector<int>& out = leaving[sides.start(s)];
    return features.corners[sides.start(s)]
               ? sides.tangent(s)
               : (sides.tangent(s) - sides.tangent(out[0] + out[1] - s)).normalized();
  };
  const auto trace = [&](int s) {
    Crease crease;
    crease.sheets = {features.sheets[s / 3], features.sheets[sides.twins[s] / 3]};
    for (bool more = true; more;) {
      const int twin = sides.twins[s];
      const int end = sides.start(twin);
      crease.pieces.push_back(
          {{tessellation.points[sides.start(s)], sides.middle(s), tessellation.points[end]},
           {tangent(s), -tangent(twin)},
           {sides.normal(s), sides.normal(TessellationSides::next(s))},
           {sides.normal(TessellationSides::next(twin)), sides.normal(twin)}});
      const double from = crease.lengths.back();
      crease.lengths.push_back(from + sides.chord(s).norm() + 1e-14);
      features.spans[s] = {count(features.creases), from, crease.lengths.back()};
      features.spans[twin] = {count(features.creases), crease.lengths.back(), from};
      more = !features.corners[end];
      s = leaving[end][0] + leaving[end].back() - twin;
    }
    features.creases.push_back(std::move(crease));
  };
  // What is left after the first round are loops, each of which needs a corner to start from.
  for (const bool loops : {false, true}) {
    for (const auto& [point, out] : leaving) {
      for (const int s : out) {
        if ((loops || features.corners[point]) && !features.spans.contains(s)) {
          features.corners[point] = true;
          trace(s);
        }
      }
    }
  }
}

} // namespace

Crease::Station Crease::at(double length) const {
  const auto i = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, length) - lengths.begin();
  const Piece& piece = pieces[i - 1];
  const double t = std::clamp((length - lengths[i - 1]) / (lengths[i] - lengths[i - 1]), 0.0, 1.0);
  const auto between = [&](const std::array<Vector3, 2>& ends) -> Vector3 {
    return ((1 - t) * ends[0] + t * ends[1]).normalized();
  };
  return {mixed(piece.points, {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)}),
          between(piece.tangents), between(piece.left), between(piece.right)};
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
  traceCreases(sides, sharp, length, features);
  return features;
}

} // namespace igapml::meshing
