#include "Meshing/Meridian/Arcs.h"

#include "Base/Changes.h"
#include "Base/Interrupt.h"
#include "Geometry/Samples.h"
#include "Geometry/Seams.h"
#include "Geometry/Shapes/Profile.h"
#include "Spline/Refine.h"

#include <set>
#include <utility>

namespace igapml::meshing::plane {

namespace {

// In tolerances.
/// A node is on every curve within this distance, and is one with any other node that is.
constexpr double nodeReach = 2.5;
/// Curves that stay in touch for less than this length cross at a point.
constexpr double longestCrossing = 40;
/// An end that must move to its node bends this length of its curve.
constexpr double bentLength = 300;

Vector3 endOf(const spline::Patch& curve, int end) {
  return curve.point(end * (curve.size() - 1));
}

/// Where |f| is least between two parameters.
double leastBetween(double low, double high, const std::function<double(double)>& f) {
  for (int step = 0; step < 40; ++step) {
    const double first = std::lerp(low, high, 0.4);
    const double second = std::lerp(low, high, 0.6);
    const bool lower = std::abs(f(first)) < std::abs(f(second));
    (lower ? high : low) = lower ? second : first;
  }
  return (low + high) / 2;
}

/// The curve with these ends, which are close to its own.
spline::Patch withEnds(spline::Patch curve, const std::array<Vector3, 2>& ends, double tolerance) {
  const double length = geometry::gaussSamples({curve}, 1).areas.sum();
  for (const int end : {0, 1}) {
    if (curve.size() > 2 && (endOf(curve, end) - ends[end]).norm() > 1e-3 * tolerance) {
      spline::Bases bases = curve.bases;
      std::vector<double>& knots = bases[1].knots;
      const double knot = std::abs(end - std::min(0.3, bentLength * tolerance / length));
      knots.insert(std::ranges::upper_bound(knots, knot), knot);
      curve = spline::refined(curve, bases);
    }
    curve.setPoint(end * (curve.size() - 1), ends[end]);
  }
  return curve;
}

} // namespace

Arcs::Arcs(const std::vector<Meridian>& meridians, const std::vector<int>& parents,
           const Sizes& sizes, const Divisions& divisions, const Eigen::Affine3d& toWorld)
    : meridians_(meridians), parents_(parents), sizes_(sizes), divisions_(divisions),
      toWorld_(toWorld) {
  for (int part = 0; part < count(meridians); ++part) {
    distances_.emplace_back(meridians[part]);
    if (divided(part)) {
      Eigen::AlignedBox3d box = spline::bounds(meridians[part]);
      box.extend(Vector3(box.min().x(), -box.max().y(), 0));
      tolerance_ = std::min(tolerance_, geometry::joinTolerance * box.diagonal().norm());
    }
  }
  findNodes();
  for (int part = 0; part < count(meridians); ++part) {
    for (int piece = 0; piece < count(meridians[part]); ++piece) {
      const spline::Patch& whole = meridians[part][piece];
      const std::vector<Stop> stops = stopsOn(part, piece);
      for (int s = 0; s + 1 < count(stops); ++s) {
        const bool closed = count(stops) == 2 &&
                            (pointOf(whole, 0.5) - stops[0].point).norm() > nodeReach * tolerance_;
        if (stops[s].point != stops[s + 1].point || closed || !divided(part)) {
          add(part, spline::restricted(whole, 1, stops[s].parameter, stops[s + 1].parameter),
              {stops[s].point, stops[s + 1].point});
        }
      }
    }
  }
}

bool Arcs::divided(int part) const {
  return divisions_.plane || !divisions_.neighboursOf(part).empty();
}

void Arcs::addNode(Vector3 point) {
  if (const std::optional<Plane>& plane = divisions_.plane;
      plane && std::abs(plane->heightOf(point)) < 1.01 * tolerance_) {
    point.x() = plane->offset * plane->normal.x();
  }
  const auto near = std::ranges::find_if(
      nodes_, [&](const Vector3& node) { return (node - point).norm() < nodeReach * tolerance_; });
  if (near == nodes_.end()) {
    nodes_.push_back(point);
  } else if (point.y() == 0) {
    near->y() = 0;
  }
}

void Arcs::addMeetings(const spline::Patch& piece,
                       const std::function<double(const Vector3&)>& distance) {
  throwIfInterrupted();
  const auto heightAt = [&](double t) { return distance(pointOf(piece, t)); };
  const std::vector<double> even = geometry::spread(piece.bases[1], 256);
  std::vector<double> heights;
  std::ranges::transform(even, std::back_inserter(heights), heightAt);
  std::vector<double> places = even;
  // Curves may touch between the samples.
  for (int n = 1; n + 1 < count(even); ++n) {
    const double here = std::abs(heights[n]);
    const double rise = std::abs(heights[n - 1]) + std::abs(heights[n + 1]) - 2 * here;
    if (here > tolerance_ && here < rise + tolerance_ &&
        here <= std::min(std::abs(heights[n - 1]), std::abs(heights[n + 1]))) {
      places.push_back(leastBetween(even[n - 1], even[n + 1], heightAt));
    }
  }
  std::ranges::sort(places);

  const auto sideAt = [&](double t) {
    const double height = heightAt(t);
    return height > tolerance_ ? 1 : height < -tolerance_ ? -1 : 0;
  };
  const auto addAt = [&](double t) {
    const Vector3 point = pointOf(piece, t);
    // A corner that is in touch ends the contact itself.
    if (std::ranges::none_of(nodes_, [&](const Vector3& node) {
          return (node - point).norm() < longestCrossing * tolerance_ &&
                 std::abs(distance(node)) < 2 * tolerance_ &&
                 std::abs((node - point).dot(normalAt(piece, t))) < 2 * tolerance_;
        })) {
      addNode(point);
    }
  };
  int side = sideAt(0);
  double start = 0;
  const auto leave = [&](double end) {
    if ((pointOf(piece, end) - pointOf(piece, start)).norm() > longestCrossing * tolerance_) {
      addAt(start);
      addAt(end);
    } else {
      addAt((start + end) / 2);
    }
  };
  for (int n = 1; n < count(places); ++n) {
    findChanges(places[n - 1], int{side}, places[n], sideAt(places[n]), sideAt,
                [&](double t, int next) {
                  if (std::exchange(side, next) == 0) {
                    leave(t);
                  }
                  start = t;
                });
  }
  if (side == 0) {
    leave(1);
  }
}

void Arcs::findNodes() {
  // The later parts keep their points.
  for (int part = count(meridians_) - 1; part >= 0; --part) {
    for (int piece = 0; piece < count(meridians_[part]) && divided(part); ++piece) {
      addNode(endOf(meridians_[part][piece], 0));
      addNode(endOf(meridians_[part][piece], 1));
    }
  }
  for (int part = 0; part < count(meridians_); ++part) {
    for (const spline::Patch& piece : meridians_[part]) {
      if (const std::optional<Plane>& plane = divisions_.plane) {
        addMeetings(piece, [&](const Vector3& point) { return plane->heightOf(point); });
      }
      for (const int other : divisions_.neighboursOf(part)) {
        if (other > part) {
          addMeetings(piece, [&](const Vector3& point) {
            return distances_[other].heightOf(point).distance;
          });
        }
      }
    }
  }
}

std::vector<Arcs::Stop> Arcs::stopsOn(int part, int piece) const {
  const Meridian& meridian = meridians_[part];
  const bool ring = endOf(meridian.front(), 0).y() > 0;
  const Vector3 last = piece + 1 < count(meridian) || ring
                           ? endOf(meridian[(piece + 1) % count(meridian)], 0)
                           : endOf(meridian.back(), 1);
  std::vector<Stop> stops{{0, endOf(meridian[piece], 0)}, {1, last}};
  if (!divided(part)) {
    return stops;
  }
  for (Stop& stop : stops) {
    stop.point = std::ranges::min(nodes_, {},
                                  [&](const Vector3& node) { return (node - stop.point).norm(); });
  }
  const double reach = nodeReach * tolerance_;
  for (const Vector3& node : nodes_) {
    const MeridianDistance::Foot foot = distances_[part].footOn(piece, node, reach);
    if (foot.distance < reach && node != stops[0].point && node != stops[1].point &&
        foot.parameter > 0 && foot.parameter < 1) {
      stops.push_back({foot.parameter, node});
    }
  }
  std::ranges::sort(stops, {}, &Stop::parameter);
  return stops;
}

std::optional<Neighbours> Arcs::neighboursOf(int part, const spline::Patch& curve) const {
  Neighbours neighbours{parents_[part], part};
  // Whether the curve's outside and its inside are where a signed distance is negative.
  const auto sidesIn =
      [&](const std::function<MeridianDistance::Height(const Vector3&)>& heightOf) {
        double furthest = 0;
        for (const double t : {0.2, 0.5, 0.8}) {
          const double own = heightOf(pointOf(curve, t)).distance;
          furthest = std::abs(own) > std::abs(furthest) ? own : furthest;
        }
        const bool alike = heightOf(pointOf(curve, 0.5)).normal.dot(normalAt(curve, 0.5)) > 0;
        return std::abs(furthest) > 1.5 * tolerance_ ? std::pair(furthest < 0, furthest < 0)
                                                     : std::pair(!alike, alike);
      };
  for (const int other : divisions_.neighboursOf(part)) {
    const auto [outside, inside] =
        sidesIn([&](const Vector3& point) { return distances_[other].heightOf(point); });
    if (other > part && (outside || inside)) {
      return std::nullopt;
    }
    neighbours.outside = std::max(neighbours.outside, outside ? other : -1);
  }
  if (const std::optional<Plane>& plane = divisions_.plane) {
    std::tie(neighbours.outsideBeyond, neighbours.insideBeyond) =
        sidesIn([&](const Vector3& point) {
          return MeridianDistance::Height{plane->heightOf(point), plane->normal};
        });
  }
  return neighbours;
}

void Arcs::add(int part, spline::Patch curve, std::array<Vector3, 2> ends) {
  const std::optional<Neighbours> neighbours = neighboursOf(part, curve);
  const std::optional<Facing> facing =
      neighbours ? facingOf(*neighbours, divisions_, sizes_) : std::nullopt;
  if (!neighbours || !facing) {
    return;
  }
  if (neighbours->outsideBeyond != neighbours->insideBeyond) {
    curve = geometry::segment(ends[0], ends[1]);
  } else if (divided(part)) {
    curve = withEnds(std::move(curve), ends, tolerance_);
  }
  if (facing->flipped) {
    curve = spline::reversed(curve, 1);
    std::swap(ends[0], ends[1]);
  }
  Sides sides = facing->sides;
  const Zones* zones = divisions_.zonesOf(sides.part);
  const int inside =
      neighbours->insideBeyond ? divisions_.regionOf(sides.part, true) : sides.inside();
  for (const Belt& belt : zones != nullptr ? beltsAlong(curve, *zones, toWorld_)
                                           : std::vector{Belt{0, 1, {bareZone}}}) {
    sides.zones = belt.zones;
    all.push_back({spline::restricted(curve, 1, belt.from, belt.to),
                   {belt.from == 0 ? ends[0] : pointOf(curve, belt.from),
                    belt.to == 1 ? ends[1] : pointOf(curve, belt.to)},
                   sides.outside,
                   inside,
                   sides.part,
                   numberOf(sides, interfaces)});
  }
}

int Arcs::partAt(const Vector3& point) const {
  int part = count(meridians_) - 1;
  while (part >= 0 && distances_[part].heightOf(point).distance > 0) {
    --part;
  }
  return part;
}

void Arcs::addPlane(double radius) {
  const Plane plane = divisions_.plane.value_or(Plane());
  const double x = plane.offset * plane.normal.x();
  std::set<double> radii{0, radius};
  for (const Arc& arc : all) {
    for (const Vector3& end : arc.ends) {
      if (end.x() == x) {
        radii.insert(end.y());
      }
    }
  }
  for (auto next = radii.begin(), last = next++; next != radii.end(); last = next++) {
    const std::array ends{Vector3(x, *last, 0), Vector3(x, *next, 0)};
    const Vector3 middle = (ends[0] + ends[1]) / 2;
    const bool taken = std::ranges::any_of(all, [&](const Arc& arc) {
      return arc.curve.size() == 2 && std::ranges::is_permutation(arc.ends, ends);
    });
    const int part = partAt(middle + 2 * tolerance_ * plane.normal);
    const int near = divisions_.regionOf(part, false);
    // A seabed's plane divides nothing within a body.
    if (!taken && sizes_.filled(near) && (plane.cutsOff() || part < 0)) {
      const bool rising = plane.normal.x() > 0;
      all.push_back({geometry::segment(ends[0], ends[1]), ends, rising ? plane.beyond : near,
                     rising ? near : plane.beyond});
    }
  }
}

} // namespace igapml::meshing::plane
