#include "Meshing/Volume/Closing.h"

#include "Base/Text.h"
#include "Meshing/Meridian/PlaneRequests.h"

#include <set>
#include <utility>

namespace igapml::meshing {
namespace {

/// The sides of a polygon, each as its end by its start.
using Following = std::map<int, int>;

/// Closes the regions at the first of some planes, as far as its lines with the later ones.
class Closer {
public:
  Closer(std::span<const Plane> planes, const Sizes& sizes, FillRequest& request,
         const Eigen::Affine3d& toWorld)
      : plane_(planes.front()), later_(planes.subspan(1)), sizes_(sizes), request_(request),
        toWorld_(toWorld),
        spacing_(later_.empty() ? std::vector<Spot>() : request.spots, std::log1p(sizes.growth)) {}

  std::vector<Triple> close(Outlines& outlines, const Monitor& monitor) {
    // In the plane's own coordinates, the mesh is above.
    Eigen::Affine3d toPlane(Eigen::Translation3d(0, 0, -plane_.offset));
    const Vector3 first = plane_.normal.unitOrthogonal();
    toPlane.linear() = (Eigen::Matrix3d() << first, plane_.normal.cross(first), plane_.normal)
                           .finished()
                           .transpose();
    plane::FillRequest flat{.slope = std::log1p(sizes_.growth)};
    for (const auto& [point, length] : request_.spots) {
      flat.spots.push_back({toPlane * point, length});
    }
    std::vector<Vector3>& points = request_.points;
    std::vector<int> regions;
    for (const auto& [region, triangles] : outlines) {
      if (region == plane_.beyond) {
        continue;
      }
      const double length = std::min(sizes_.lengthIn(region), sizes_.lengthIn(plane_.beyond));
      Following sides = openSidesOf(triangles);
      closeChains(sides, length);
      while (flat.points.size() < points.size()) {
        flat.points.emplace_back(
            (toPlane * points[flat.points.size()]).cwiseProduct(Vector3(1, 1, 0)));
      }
      std::ranges::move(plane::polygonsOf(flat.points, std::move(sides), length),
                        std::back_inserter(flat.polygons));
      regions.resize(flat.polygons.size(), region);
    }
    const plane::Triangles filled =
        plane::fillPolygons(flat, sizes_.mostCells, "Meshing the plane", monitor);
    for (int point = count(points); point < count(filled.points); ++point) {
      points.push_back(plane_.footOf(toPlane.inverse() * filled.points[point]));
    }
    for (int t = 0; t < count(filled.corners); ++t) {
      outlines[regions[filled.polygons[t]]].push_back(reversed(filled.corners[t]));
      if (!plane_.cutsOff()) {
        outlines[plane_.beyond].push_back(filled.corners[t]);
      }
    }
    return filled.corners;
  }

private:
  [[nodiscard]] bool holds(const Plane& plane, int point) const {
    return plane.holds(request_.points[point]);
  }

  [[noreturn]] void refuseAt(int point) const {
    throw AwkwardSurface(text("The surface does not end cleanly at its mirror plane near ",
                              place(toWorld_ * request_.points[point]), "."));
  }

  /// The sides in the plane that have no twin.
  [[nodiscard]] Following openSidesOf(const std::vector<Triple>& triangles) const {
    std::set<std::pair<int, int>> open;
    for (const Triple& triangle : triangles) {
      for (int k = 0; k < 3; ++k) {
        if (open.erase({triangle[after(k)], triangle[k]}) == 0) {
          open.emplace(triangle[k], triangle[after(k)]);
        }
      }
    }
    Following following;
    for (const auto& [from, to] : open) {
      const bool elsewhere = !holds(plane_, from) || !holds(plane_, to);
      if (elsewhere && !later_.empty()) {
        continue;
      }
      if (elsewhere && plane_.mirror) {
        refuseAt(from);
      }
      if (!following.emplace(from, to).second) {
        throw GeometryError(text("Where the bodies meet the plane, their outlines touch at ",
                                 place(toWorld_ * request_.points[from]), ". Move them a little."));
      }
    }
    return following;
  }

  /// A coordinate along the plane's border, which is one line, or two that meet at 0.
  [[nodiscard]] double alongBorder(int point) const {
    const Vector3& at = request_.points[point];
    return count(later_) == 1 ? at.dot(plane_.normal.cross(later_[0].normal))
                              : later_[0].heightOf(at) - later_[1].heightOf(at);
  }

  /// Joins the ends of the chains that stop at the border, which enters and leaves the region at
  /// them in turn.
  void closeChains(Following& sides, double length) {
    std::map<int, int> balance;
    for (const auto& [from, to] : later_.empty() ? Following() : sides) {
      ++balance[from];
      --balance[to];
    }
    std::vector<int> ends;
    for (const auto& [point, leaving] : balance) {
      ends.insert(ends.end(), leaving == 0 ? 0 : 1, point);
    }
    std::ranges::sort(ends, {}, [&](int point) { return alongBorder(point); });
    for (int n = 0; n < count(ends); n += 2) {
      const auto onBorder = [&](int point) {
        return std::ranges::any_of(later_, [&](const Plane& other) { return holds(other, point); });
      };
      if (n + 1 == count(ends) || balance[ends[n]] + balance[ends[n + 1]] != 0 ||
          !onBorder(ends[n]) || !onBorder(ends[n + 1])) {
        refuseAt(ends[n]);
      }
      const bool rising = balance[ends[n]] < 0;
      int from = ends[rising ? n : n + 1];
      if (count(later_) == 2 && alongBorder(ends[n]) < -inPlane &&
          alongBorder(ends[n + 1]) > inPlane) {
        const int corner = count(request_.points);
        request_.points.push_back(plane_.footOf(Vector3::Zero()));
        addLine(std::exchange(from, corner), corner, length, sides);
      }
      addLine(from, ends[rising ? n + 1 : n], length, sides);
    }
  }

  /// In sides of the lengths that the spacing asks for.
  void addLine(int from, int to, double length, Following& sides) {
    const Vector3 start = request_.points[from];
    const Vector3 way = request_.points[to] - start;
    // The shares of the way at each eighth of a side.
    constexpr int parts = 8;
    std::vector<double> shares{0};
    while (shares.back() < 1) {
      shares.push_back(shares.back() +
                       spacing_.at(start + shares.back() * way, length) / (parts * way.norm()));
    }
    const int steps = count(shares) - 1;
    const int pieces = (steps + parts - 2) / parts;
    for (int piece = 1; piece < pieces; ++piece) {
      const double at = 1.0 * piece * steps / pieces;
      const auto step = static_cast<int>(at);
      sides[from] = count(request_.points);
      from = count(request_.points);
      request_.points.emplace_back(start + std::lerp(shares[step], shares[step + 1], at - step) /
                                               shares.back() * way);
    }
    sides[from] = to;
  }

  const Plane& plane_;
  std::span<const Plane> later_;
  const Sizes& sizes_;
  FillRequest& request_;
  const Eigen::Affine3d& toWorld_;
  Spacing spacing_;
};

} // namespace

std::vector<Triple> closeAtPlanes(std::span<const Plane> planes, const Sizes& sizes,
                                  Outlines& outlines, FillRequest& request,
                                  const Eigen::Affine3d& toWorld, const Monitor& monitor) {
  std::vector<Triple> triangles;
  for (; !planes.empty(); planes = planes.subspan(1)) {
    std::ranges::move(Closer(planes, sizes, request, toWorld).close(outlines, monitor),
                      std::back_inserter(triangles));
  }
  return triangles;
}

} // namespace igapml::meshing
