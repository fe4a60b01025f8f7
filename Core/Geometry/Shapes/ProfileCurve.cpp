#include "Geometry/Shapes/ProfileCurve.h"

#include "Geometry/Seams.h"
#include "Geometry/Shapes/Profile.h"

#include <algorithm>
#include <utility>

// The curve is the C2 cubic spline through the points, by chord length. Wherever that would leave
// the points' shape, its tangent at a point is held to one that does not, as in Hyman's filter
// (SIAM J. Sci. Stat. Comput. 4, 1983). The other tangents are then solved for again, so the curve
// is C1 at the held points and C2 at the rest. Interval i runs from point i to the next.

namespace igapml::geometry {
namespace {

/// Points that turn by less than this [rad] are in line; it allows for a table's rounding.
constexpr double inLineTurn = 5e-3;
/// An interval so many times as long as those beside it is a straight run with its rows left out.
constexpr double longInterval = 4;
/// The curvatures at four points of a sampled arc are within this factor.
constexpr double arcCurvatureRatio = 1.5;
/// The most that an arc's crest rises between two points, as a share of the profile's extent that
/// way. A semicircle in 12 steps or more is within it.
constexpr double highestCrest = 0.01;
/// A straight run shorter than this share of the profile's size bends, sooner than end in a corner.
constexpr double shortestRun = 0.03;

/// Of the cubic with these Bezier coefficients: its least and its greatest value.
std::pair<double, double> rangeOfCubic(double a, double b, double c, double d) {
  const double square = d - 3 * c + 3 * b - a;
  const double linear = c - 2 * b + a;
  const double root = std::sqrt(std::max(0.0, linear * linear - square * (b - a)));
  const double q = -linear - std::copysign(root, linear);
  std::pair<double, double> range = std::minmax(a, d);
  for (const double t : {q / square, (b - a) / q}) {
    if (t > 0 && t < 1) {
      const double value = a + t * (3 * (b - a) + t * (3 * linear + t * square));
      range = {std::min(range.first, value), std::max(range.second, value)};
    }
  }
  return range;
}

class ProfileFit {
public:
  ProfileFit(std::span<const Vector3> points, const Eigen::AlignedBox3d& box)
      : points_(points), last_(count(points) - 1), extents_(box.sizes()),
        tolerance_(joinTolerance * extents_.norm()) {
    for (int i = 0; i < last_; ++i) {
      lengths_.push_back((points[i + 1] - points[i]).norm());
      chords_.emplace_back((points[i + 1] - points[i]) / lengths_[i]);
    }
    findRuns();
  }

  /// The points at which a long straight run ends, and the curve cannot go on in its direction.
  [[nodiscard]] std::vector<int> corners() const {
    std::vector<int> found;
    for (int j = 1; j < last_; ++j) {
      const auto clashes = [&](int own, int other) {
        return isLong(own) && runOf_[own] != runOf_[other] &&
               (isLong(other) || monotone(chords_[own], other) != chords_[own]);
      };
      const bool visible =
          std::min(lengths_[j - 1], lengths_[j]) * std::abs(turnAt(j)) > 8 * tolerance_;
      // Where x and r both turn back, no tangent but zero is monotone.
      const bool reverses = (chords_[j - 1].array() * chords_[j].array() <= 0).all();
      if (reverses || (visible && (clashes(j - 1, j) || clashes(j, j - 1)))) {
        found.push_back(j);
      }
    }
    return found;
  }

  spline::Patch curve(double corner) {
    held_.assign(last_ + 1, false);
    held_.front() = held_.back() = true;
    tangents_.assign(last_ + 1, Vector3::Zero());
    tangents_.front() = endTangent(points_[0], points_[1], points_[2], corner);
    tangents_.back() = -endTangent(points_[last_], points_[last_ - 1], points_[last_ - 2], corner);
    // Each run and each interval is put right once at most, so this ends.
    std::vector<bool> straightened(runs_.size());
    std::vector<bool> limited(last_);
    for (bool changed = true; std::exchange(changed, false);) {
      solveTangents();
      for (int i = 0; i < last_; ++i) {
        if (const int run = runOf_[i]; run >= 0 && !straightened[run] && bends(i)) {
          changed = straightened[run] = true;
          straighten(runs_[run]);
        }
      }
      // Straightening may itself have ended an overshoot.
      for (int i = changed ? last_ : 0; i < last_; ++i) {
        if (!limited[i] && overshoots(i)) {
          changed = limited[i] = true;
          hold(i, tangents_[i]);
          hold(i + 1, tangents_[i + 1]);
        }
      }
    }
    return asSpline();
  }

private:
  /// Intervals in line, from point `first` to point `last`.
  struct StraightRun {
    int first = 0;
    int last = 0;
    double length = 0;
  };

  /// Signed, at an inner point [rad].
  [[nodiscard]] double turnAt(int j) const {
    return std::atan2(chords_[j - 1].cross(chords_[j]).z(), chords_[j - 1].dot(chords_[j]));
  }

  /// Whether the four inner points nearest the interval all bend much alike.
  [[nodiscard]] bool onArc(int i) const {
    const int from = std::max(1, std::min(i - 1, last_ - 4));
    const int to = std::min(last_ - 1, from + 3);
    Eigen::AlignedBox1d curvatures;
    for (int j = from; j <= to; ++j) {
      curvatures.extend(Eigen::Vector<double, 1>(turnAt(j) / (lengths_[j - 1] + lengths_[j])));
    }
    const double middle = std::abs(curvatures.center()[0]);
    const double spread = curvatures.sizes()[0] / 2;
    return to - from == 3 && middle * extents_.norm() > 1e-6 &&
           middle + spread <= arcCurvatureRatio * (middle - spread);
  }

  [[nodiscard]] bool inLineAt(int j) const {
    return j > 0 && j < last_ && std::abs(turnAt(j)) < inLineTurn;
  }

  void findRuns() {
    runOf_.assign(last_, -1);
    for (int i = 0; i < last_; ++i) {
      const double beside =
          std::max(i > 0 ? lengths_[i - 1] : 0, i + 1 < last_ ? lengths_[i + 1] : 0);
      const bool level = chords_[i].head<2>().cwiseAbs().minCoeff() < 1e-9;
      if (onArc(i) ||
          !(inLineAt(i) || inLineAt(i + 1) || level || lengths_[i] > longInterval * beside)) {
        continue;
      }
      if (!inLineAt(i) || runOf_[i - 1] < 0) {
        runs_.push_back({i});
      }
      runs_.back().last = i + 1;
      runs_.back().length += lengths_[i];
      runOf_[i] = count(runs_) - 1;
    }
  }

  [[nodiscard]] double runLength(int i) const {
    return i >= 0 && i < last_ && runOf_[i] >= 0 ? runs_[runOf_[i]].length : 0;
  }

  [[nodiscard]] bool isLong(int i) const { return runLength(i) > shortestRun * extents_.norm(); }

  /// The nearest tangent with which x and r are monotone over the interval (Fritsch and Carlson).
  [[nodiscard]] Vector3 monotone(const Vector3& tangent, int i) const {
    const Vector3 most = 3 * chords_[i];
    return tangent.cwiseMax(most.cwiseMin(0)).cwiseMin(most.cwiseMax(0));
  }

  void hold(int j, Vector3 tangent) {
    const int before = std::max(j - 1, 0);
    const int after = std::min(j, last_ - 1);
    tangent = monotone(monotone(tangent, before), after);
    // A curve that met the axis along it would make a cusp, and one that stood still a corner.
    if ((points_[j].y() == 0 && tangent.y() == 0) || tangent.norm() < 0.1) {
      tangent = monotone(monotone((chords_[before] + chords_[after]) / 2, before), after);
    }
    tangents_[j] = tangent;
    held_[j] = true;
  }

  /// Where two runs meet, the longer has its way.
  void straighten(const StraightRun& run) {
    if (run.length >= runLength(run.first - 1)) {
      hold(run.first, chords_[run.first]);
    }
    if (run.length >= runLength(run.last)) {
      hold(run.last, chords_[run.last - 1]);
    }
  }

  /// The Bezier points of the interval's cubic.
  [[nodiscard]] Eigen::Matrix<double, 3, 4> netOf(int i) const {
    Eigen::Matrix<double, 3, 4> net;
    net << points_[i], points_[i] + lengths_[i] / 3 * tangents_[i],
        points_[i + 1] - lengths_[i] / 3 * tangents_[i + 1], points_[i + 1];
    return net;
  }

  [[nodiscard]] bool bends(int i) const {
    const Eigen::RowVector4d off =
        Vector3::UnitZ().cross(chords_[i]).transpose() * (netOf(i).colwise() - points_[i]);
    const auto [low, high] = rangeOfCubic(off[0], off[1], off[2], off[3]);
    return std::max(-low, high) > tolerance_;
  }

  [[nodiscard]] bool overshoots(int i) const {
    const Eigen::Matrix<double, 3, 4> net = netOf(i);
    for (int d = 0; d < 2; ++d) {
      const auto [low, high] = rangeOfCubic(net(d, 0), net(d, 1), net(d, 2), net(d, 3));
      const double beyond =
          std::max(std::min(net(d, 0), net(d, 3)) - low, high - std::max(net(d, 0), net(d, 3)));
      if (beyond > (onArc(i) ? highestCrest : joinTolerance) * extents_[d] || (d == 1 && low < 0)) {
        return true;
      }
    }
    return false;
  }

  /// The derivative by length at `a` of the parabola through three points.
  static Vector3 endTangent(const Vector3& a, const Vector3& b, const Vector3& c, double corner) {
    const double first = (b - a).norm();
    const double second = (c - b).norm();
    const Vector3 slope =
        (b - a) / first - first * ((c - b) / second - (b - a) / first) / (first + second);
    const bool round = a.y() == 0 && 2 * angleBetween(b - a, Vector3::UnitY()) <= corner;
    return round ? Vector3::UnitY() : slope;
  }

  /// Makes the second derivative continuous at each point that is not held: a tridiagonal system.
  void solveTangents() {
    // After elimination, tangent j is tangents_[j] less shares[j] times the next.
    std::vector<double> shares(last_ + 1);
    for (int j = 1; j < last_; ++j) {
      if (!held_[j]) {
        const double before = lengths_[j - 1];
        const double after = lengths_[j];
        const double pivot = 2 * (before + after) - after * shares[j - 1];
        shares[j] = before / pivot;
        tangents_[j] =
            (3 * (after * chords_[j - 1] + before * chords_[j]) - after * tangents_[j - 1]) / pivot;
      }
    }
    for (int j = last_ - 1; j > 0; --j) {
      tangents_[j] -= shares[j] * tangents_[j + 1];
    }
  }

  /// A held point is a double knot, whose control points are the Bezier points on either side.
  /// At a single knot, the control point is the cubic's blossom at that knot and its neighbours.
  [[nodiscard]] spline::Patch asSpline() const {
    spline::Basis basis{3, {0, 0, 0, 0}};
    std::vector<Vector3> net{points_[0], netOf(0).col(1)};
    double along = 0;
    for (int j = 1; j < last_; ++j) {
      along += lengths_[j - 1];
      basis.knots.insert(basis.knots.end(), held_[j] ? 2 : 1, along);
      const Eigen::Matrix<double, 3, 4> before = netOf(j - 1);
      if (held_[j]) {
        net.insert(net.end(), {before.col(2), netOf(j).col(1)});
      } else {
        net.emplace_back(before.col(2) +
                         lengths_[j] / lengths_[j - 1] * (before.col(2) - before.col(1)));
      }
    }
    net.insert(net.end(), {netOf(last_ - 1).col(2), points_[last_]});
    along += lengths_.back();
    basis.knots.insert(basis.knots.end(), 4, along);
    for (double& knot : basis.knots) {
      knot /= along;
    }
    spline::Patch patch{{spline::Basis{}, basis, spline::Basis{}}, Eigen::Matrix4Xd(4, net.size())};
    for (int n = 0; n < count(net); ++n) {
      patch.net.col(n) = spline::weighted(net[n]);
    }
    return patch;
  }

  std::span<const Vector3> points_;
  int last_;
  Vector3 extents_;
  double tolerance_;
  /// For each interval: its length, its unit direction, and its straight run or -1.
  std::vector<double> lengths_;
  std::vector<Vector3> chords_;
  std::vector<int> runOf_;
  std::vector<StraightRun> runs_;
  /// For each point: the derivative by chord length, and whether it is held.
  std::vector<Vector3> tangents_;
  std::vector<bool> held_;
};

} // namespace

std::vector<spline::Patch> curvesThrough(std::span<const Vector3> points,
                                         const Eigen::AlignedBox3d& box, double corner) {
  if (count(points) == 2) {
    return {segment(points[0], points[1])};
  }
  ProfileFit fit(points, box);
  std::vector<int> ends = fit.corners();
  if (ends.empty()) {
    return {fit.curve(corner)};
  }
  ends.push_back(count(points) - 1);
  std::vector<spline::Patch> curves;
  for (int start = 0; const int end : ends) {
    for (spline::Patch& curve :
         curvesThrough(points.subspan(start, end - start + 1), box, corner)) {
      curves.push_back(std::move(curve));
    }
    start = end;
  }
  return curves;
}

} // namespace igapml::geometry
