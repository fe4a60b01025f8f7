#include "Meshing/Interfaces/Cutting.h"

#include "Base/Interrupt.h"

namespace igapml::meshing {

namespace {

/// The most that the level may bend along a side near the curve, over its range on the triangle.
/// The curve then turns by up to eight times this across it [rad]. Facets follow it with chords.
constexpr double mostBend = 0.015;
constexpr double mostBendOnFacets = 0.002;
constexpr int mostRefinements = 40;

using Edge = std::pair<int, int>;

Edge edgeOf(const Tessellation& tessellation, int t, int k) {
  return std::minmax(tessellation.triangles[t][k], tessellation.triangles[t][after(k)]);
}

Vector3 alongSide(int k, double share) {
  return (1 - share) * Vector3::Unit(k) + share * Vector3::Unit(after(k));
}

/// Sides to be cut, each at a new point.
class Cuts {
public:
  explicit Cuts(Tessellation& tessellation)
      : tessellation_(tessellation), touched_(tessellation.points.size()) {}

  /// At this share of the way along side k of a triangle, unless it is cut already.
  void add(int t, int k, double share) {
    const Edge edge = edgeOf(tessellation_, t, k);
    const bool forward = tessellation_.triangles[t][k] == edge.first;
    if (cuts_.try_emplace(edge, count(tessellation_.points), forward ? share : 1 - share).second) {
      tessellation_.points.push_back(tessellation_.pointAt(t, alongSide(k, share)));
      touched_[edge.first] = true;
    }
  }

  /// Returns whether there were any.
  bool make() {
    for (int t = 0; t < count(tessellation_.triangles) && !cuts_.empty(); ++t) {
      while (divide(t)) {
      }
    }
    return !cuts_.empty();
  }

private:
  /// At the longest of its sides that is to be cut. One half takes its place.
  bool divide(int t) {
    Tessellation& all = tessellation_;
    int k = -1;
    double longest = 0;
    for (int side = 0; side < 3; ++side) {
      const Edge edge = edgeOf(all, t, side);
      if (edge.first < count(touched_) && touched_[edge.first] && cuts_.contains(edge)) {
        const double length = (all.points[edge.first] - all.points[edge.second]).norm();
        k = length >= longest ? side : k;
        longest = std::max(longest, length);
      }
    }
    if (k < 0) {
      return false;
    }
    const Edge edge = edgeOf(all, t, k);
    const auto [point, way] = cuts_.at(edge);
    const Vector3 at = alongSide(k, all.triangles[t][k] == edge.first ? way : 1 - way);
    const Vector3 normal = mixed(all.normals[t], at).normalized();
    // Each half has the new point in place of one end of the side.
    const auto middlesWithout = [&](int corner) {
      Triangle shares{Vector3::UnitX(), Vector3::UnitY(), Vector3::UnitZ()};
      shares[corner] = at;
      return Triangle{all.pointAt(t, (shares[0] + shares[1]) / 2),
                      all.pointAt(t, (shares[1] + shares[2]) / 2),
                      all.pointAt(t, (shares[2] + shares[0]) / 2)};
    };
    if (!all.faceted()) {
      const Triangle first = middlesWithout(after(k));
      all.middles.push_back(middlesWithout(k));
      all.middles[t] = first;
    }
    all.triangles.push_back(all.triangles[t]);
    all.normals.push_back(all.normals[t]);
    all.triangles.back()[k] = all.triangles[t][after(k)] = point;
    all.normals.back()[k] = all.normals[t][after(k)] = normal;
    for (std::vector<int>* labels : {&all.patches, &all.tags}) {
      if (!labels->empty()) {
        labels->push_back((*labels)[t]);
      }
    }
    return true;
  }

  Tessellation& tessellation_;
  /// Each side's new point, and its share of the way from the lower end.
  std::map<Edge, std::pair<int, double>> cuts_;
  /// Those lower ends.
  std::vector<bool> touched_;
};

class LevelCutter {
public:
  LevelCutter(Tessellation& tessellation, const Level& level, double slack,
              const std::function<bool(int)>& wanted)
      : all_(tessellation), level_(level), slack_(slack), wanted_(wanted) {}

  /// Halves the sides along which the level bends too much; false if there are none.
  bool refine() {
    Cuts cuts(all_);
    forEachWanted([&](int t, const Vector3& values) {
      Vector3 bends;
      Vector3 controls;
      for (int k = 0; k < 3; ++k) {
        const double mean = (values[k] + values[after(k)]) / 2;
        bends[k] = level_(all_.pointAt(t, alongSide(k, 0.5))) - mean;
        controls[k] = mean + 2 * bends[k];
      }
      const double allowed =
          (all_.faceted() ? mostBendOnFacets : mostBend) * (values.maxCoeff() - values.minCoeff());
      int worst = 0;
      // One that only ends on the curve stays whole.
      if (std::min(values.minCoeff(), controls.minCoeff()) < -slack_ &&
          std::max(values.maxCoeff(), controls.maxCoeff()) > slack_ &&
          bends.cwiseAbs().maxCoeff(&worst) > std::max(allowed, slack_)) {
        cuts.add(t, worst, 0.5);
      }
    });
    return cuts.make();
  }

  void cutAtZeros() {
    Cuts cuts(all_);
    forEachWanted([&](int t, const Vector3& values) {
      for (int k = 0; k < 3; ++k) {
        if (signOf(values[k]) * signOf(values[after(k)]) < 0) {
          double low = 0;
          double high = 1;
          for (int step = 0; step < 52; ++step) {
            const double middle = (low + high) / 2;
            (level_(all_.pointAt(t, alongSide(k, middle))) * values[k] > 0 ? low : high) = middle;
          }
          cuts.add(t, k, low);
        }
      }
    });
    cuts.make();
  }

  /// Moves the middles of the sides along the curve onto it, within the surface.
  void bendSides() {
    std::map<Edge, Vector3> middles;
    forEachWanted([&](int t, const Vector3& values) {
      for (int k = 0; k < 3 && !all_.faceted(); ++k) {
        if (signOf(values[k]) == 0 && signOf(values[after(k)]) == 0) {
          middles.emplace(edgeOf(all_, t, k), middleOnCurve(t, k));
        }
      }
    });
    for (int t = 0; t < count(all_.middles); ++t) {
      for (int k = 0; k < 3; ++k) {
        if (const auto found = middles.find(edgeOf(all_, t, k)); found != middles.end()) {
          all_.middles[t][k] = found->second;
        }
      }
    }
  }

  [[nodiscard]] std::vector<int> signs() {
    std::vector<int> signs(all_.triangles.size());
    forEachWanted([&](int t, const Vector3& values) {
      const double furthest =
          values.maxCoeff() > -values.minCoeff() ? values.maxCoeff() : values.minCoeff();
      signs[t] = signOf(
          signOf(furthest) != 0 ? furthest : level_(all_.pointAt(t, Vector3::Constant(1.0 / 3))));
    });
    return signs;
  }

private:
  [[nodiscard]] int signOf(double value) const {
    return value > slack_ ? 1 : value < -slack_ ? -1 : 0;
  }

  /// `visit` gets the level at the triangle's corners.
  void forEachWanted(const std::function<void(int, const Vector3&)>& visit) {
    throwIfInterrupted();
    while (values_.size() < all_.points.size()) {
      values_.push_back(level_(all_.points[values_.size()]));
    }
    for (int t = 0; t < count(all_.triangles); ++t) {
      if (const auto [a, b, c] = all_.triangles[t]; wanted_(all_.tags[t])) {
        visit(t, {values_[a], values_[b], values_[c]});
      }
    }
  }

  [[nodiscard]] Vector3 middleOnCurve(int t, int k) const {
    const Triangle corners = all_.corners(t);
    const Vector3 chord = corners[after(k)] - corners[k];
    const Vector3 across =
        (all_.normals[t][k] + all_.normals[t][after(k)]).cross(chord).normalized();
    const Vector3& middle = all_.middles[t][k];
    const double step = 0.1 * chord.norm();
    const double slope =
        (level_(middle + step * across) - level_(middle - step * across)) / (2 * step);
    double shift = 0;
    for (int round = 0; round < 4 && signOf(level_(middle)) != 0; ++round) {
      shift -= level_(middle + shift * across) / slope;
    }
    return middle + (std::abs(shift) < 2 * step ? shift : 0) * across;
  }

  Tessellation& all_;
  const Level& level_;
  double slack_;
  const std::function<bool(int)>& wanted_;
  /// At the points.
  std::vector<double> values_;
};

} // namespace

std::vector<int> cutAlong(Tessellation& tessellation, const Level& level, double slack,
                          const std::function<bool(int)>& wanted) {
  LevelCutter cutter(tessellation, level, slack, wanted);
  for (int round = 0; round < mostRefinements && cutter.refine(); ++round) {
  }
  cutter.cutAtZeros();
  cutter.bendSides();
  return cutter.signs();
}

void movePoints(Tessellation& tessellation, const std::function<void(Vector3&)>& move) {
  std::ranges::for_each(tessellation.points, move);
  for (Triangle& middles : tessellation.middles) {
    std::ranges::for_each(middles, move);
  }
}

void subdivide(Tessellation& tessellation) {
  Cuts cuts(tessellation);
  for (int side = 0; side < 3 * count(tessellation.triangles); ++side) {
    cuts.add(side / 3, side % 3, 0.5);
  }
  cuts.make();
}

} // namespace igapml::meshing
