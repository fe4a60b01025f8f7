#include "Cgal.h"
#include "Stages.h"

#include "Geometry/Repair/Repair.h"
#include "Spline/Glue.h"

#include <CGAL/Polygon_mesh_processing/repair_polygon_soup.h>
#include <utility>

namespace igapml::repair {
namespace {

/// Whichever way round they are. Returns how many were left out.
int leaveOutRepeats(Soup& soup) {
  std::vector<std::vector<int>> polygons;
  for (const auto& [a, b, c] : soup.triangles) {
    if (a != b && b != c && c != a) {
      polygons.push_back({a, b, c});
    }
  }
  std::vector<Point> points = pointsOf(soup);
  const auto repeats = pmp::merge_duplicate_polygons_in_polygon_soup(points, polygons);
  soup.triangles.clear();
  for (const std::vector<int>& polygon : polygons) {
    soup.triangles.push_back({polygon[0], polygon[1], polygon[2]});
  }
  return static_cast<int>(repeats);
}

/// The sides that no other triangle has.
std::vector<int> freeSides(const Soup& soup) {
  const Edges edges(soup);
  std::vector<int> sides;
  for (int edge = 0; edge < edges.size(); ++edge) {
    if (count(edges[edge]) == 1) {
      sides.push_back(edges[edge][0]);
    }
  }
  return sides;
}

/// For each end of these sides, the shortest of them there.
std::map<int, double> rimPoints(const Soup& soup, const std::vector<int>& sides) {
  std::map<int, double> rim;
  for (const int side : sides) {
    const double length = (soup.points[soup.from(side)] - soup.points[soup.to(side)]).norm();
    for (const int end : {soup.from(side), soup.to(side)}) {
      double& shortest = rim.try_emplace(end, length).first->second;
      shortest = std::min(shortest, length);
    }
  }
  return rim;
}

/// A gap is a crack only while it is narrow against the edges along it. A wider one is a hole.
constexpr double widestCrack = 0.2;

/// Returns whether it merged any.
bool mergeRimPoints(Soup& soup, const std::vector<int>& sides, double tolerance, double noise,
                    Step& cracks) {
  spline::PointIndex index(tolerance);
  std::vector<int> firsts;
  std::map<int, int> merged;
  const std::map<int, double> rim = rimPoints(soup, sides);
  for (const auto& [point, shortest] : rim) {
    const int found = index.insert(soup.points[point] - soup.points[0]);
    firsts.resize(index.size(), point);
    const int first = firsts[found];
    const double gap = (soup.points[point] - soup.points[first]).norm();
    if (first != point && gap <= std::max(noise, widestCrack * std::min(shortest, rim.at(first)))) {
      merged[point] = first;
      cracks.add({gap, soup.points[point]});
    }
  }
  for (int corner = 0; corner < 3 * soup.size() && !merged.empty(); ++corner) {
    if (const auto entry = merged.find(soup.from(corner)); entry != merged.end()) {
      soup.triangles[corner / 3][corner % 3] = entry->second;
    }
  }
  return !merged.empty();
}

/// Cuts a triangle at the points on its sides, which are given in order along each.
void cutAtJunctions(const Triple& corners, std::array<std::vector<int>, 3> on, Soup& soup) {
  std::vector<std::pair<Triple, std::array<std::vector<int>, 3>>> left{{corners, std::move(on)}};
  while (!left.empty()) {
    const auto [triangle, points] = std::move(left.back());
    left.pop_back();
    const auto most = std::ranges::max_element(points, {}, [](auto& list) { return list.size(); });
    if (most->empty()) {
      soup.triangles.push_back(triangle);
      continue;
    }
    const int k = static_cast<int>(most - points.begin());
    const int next = meshing::after(k);
    const int last = meshing::before(k);
    const auto middle = most->begin() + count(*most) / 2;
    left.push_back({{triangle[k], *middle, triangle[last]},
                    {std::vector(most->begin(), middle), {}, points[last]}});
    left.push_back({{*middle, triangle[next], triangle[last]},
                    {std::vector(middle + 1, most->end()), points[next], {}}});
  }
}

/// Makes each point of the rim a corner on the nearest free side that passes it. Returns whether
/// there was any such.
bool splitAtJunctions(Soup& soup, const std::vector<int>& sides, double tolerance, Step& cracks) {
  geometry::Boxes boxes;
  for (const int side : sides) {
    const std::array ends{soup.from(side), soup.to(side)};
    boxes.push_back(Eigen::AlignedBox3d(soup.points[ends[0]]).extend(soup.points[ends[1]]));
  }
  const geometry::BoxTree tree(boxes);
  // By side, then by the share of the way along it.
  std::map<int, std::map<double, int>> junctions;
  for (const auto& entry : rimPoints(soup, sides)) {
    const int point = entry.first;
    const Vector3& at = soup.points[point];
    double least = tolerance;
    std::optional<std::pair<int, double>> best;
    tree.search(
        least, [&](const Eigen::AlignedBox3d& box, double) { return box.exteriorDistance(at); },
        [&](int item) {
          const int side = sides[item];
          const Vector3& start = soup.points[soup.from(side)];
          const Vector3 chord = soup.points[soup.to(side)] - start;
          const double share = chord.dot(at - start) / chord.squaredNorm();
          const double gap = (start + share * chord - at).norm();
          if (!meshing::holds(soup.triangles[side / 3], point) && gap < least &&
              gap < widestCrack * std::min(share, 1 - share) * chord.norm()) {
            least = gap;
            best = {side, share};
          }
        });
    if (best) {
      junctions[best->first][best->second] = point;
      cracks.add({least, at});
    }
  }
  const std::vector<Triple> before = std::exchange(soup.triangles, {});
  for (int t = 0; t < count(before); ++t) {
    std::array<std::vector<int>, 3> on;
    for (auto side = junctions.lower_bound(3 * t); side != junctions.end() && side->first / 3 == t;
         ++side) {
      for (const auto& [share, point] : side->second) {
        on[side->first % 3].push_back(point);
      }
    }
    cutAtJunctions(before[t], std::move(on), soup);
  }
  return !junctions.empty();
}

} // namespace

Soup stitched(const geometry::Facets& facets, const geometry::Precision& precision, Steps& steps) {
  const geometry::Welded welded = geometry::weld(facets, precision.merge);
  Soup soup = soupOf(welded.facets);
  steps.repeats = welded.repeats + leaveOutRepeats(soup);
  std::vector<int> sides = freeSides(soup);
  // The narrowest first, so that a wider tolerance cannot join the wrong edges.
  for (const double share : {0.004, 0.03, 0.2, 1.0}) {
    const double tolerance =
        std::max(share * geometry::gapTolerance * precision.size, 2 * precision.noise());
    for (const bool points : {true, false}) {
      if (!sides.empty() &&
          (points ? mergeRimPoints(soup, sides, tolerance, 4 * precision.noise(), steps.cracks)
                  : splitAtJunctions(soup, sides, tolerance, steps.cracks))) {
        steps.repeats += leaveOutRepeats(soup);
        sides = freeSides(soup);
      }
    }
  }
  return soup;
}

} // namespace igapml::repair
