#include "Meshing/Interfaces/Interfaces.h"

#include "Geometry/Seams.h"
#include "Meshing/Interfaces/Cutting.h"
#include "Meshing/Interfaces/Seating.h"
#include "Spline/Glue.h"

namespace igapml::meshing {

namespace {

// Shares of the distance that faces may be from the true surface. A surface is pressed into a plane
// only nearby, but another body is moved as a whole.
constexpr double seatingShare = 0.5;
constexpr double pressingShare = 0.15;
constexpr double sagShare = 0.2;
constexpr double mirroringShare = 0.1;
/// That of a file's coordinates in single precision, over the size of the whole.
constexpr double singleRounding = 2e-7;

/// The Face of each triangle. A patch is wholly in one, which its rim's triangles could mistake.
std::vector<int> facesOf(const Tessellation& tessellation, const std::vector<bool>& wanted,
                         const Zones& zones, const Eigen::Affine3d& toWorld) {
  std::vector<int> faces(wanted.size());
  std::map<int, std::map<int, double>> areas;
  for (int t = 0; t < count(wanted); ++t) {
    if (wanted[t]) {
      faces[t] = zones.faceAt(toWorld * tessellation.pointAt(t, Vector3::Constant(1.0 / 3)));
      if (!tessellation.faceted()) {
        areas[tessellation.patches[t]][faces[t]] += areaVector(tessellation.corners(t)).norm();
      }
    }
  }
  for (int t = 0; t < count(wanted) && !tessellation.faceted(); ++t) {
    if (wanted[t]) {
      faces[t] = std::ranges::max_element(areas[tessellation.patches[t]], {}, [](const auto& own) {
                   return own.second;
                 })->first;
    }
  }
  return faces;
}

/// Gives a part's triangles the zones of its conditions, one after another.
void cutZones(int part, const Zones& zones, const Eigen::Affine3d& toWorld,
              Tessellation& tessellation, std::vector<Sides>& sides) {
  const auto ofPart = [&](int tag) { return sides[tag].part == part; };
  for (int zone = 0; zone < count(zones.conditions); ++zone) {
    const geometry::Selection& selection = zones.conditions[zone].selection;
    std::vector<int> signs(tessellation.triangles.size());
    if (isSpatial(selection)) {
      signs = cutAlong(
          tessellation, [&](const Vector3& point) { return depthIn(selection, toWorld * point); },
          zones.slack, ofPart);
    } else if (selection.kind == geometry::Select::Faces) {
      std::vector<bool> wanted;
      std::ranges::transform(tessellation.tags, std::back_inserter(wanted), ofPart);
      std::ranges::transform(
          facesOf(tessellation, wanted, zones, toWorld), signs.begin(),
          [&](int face) { return std::ranges::count(selection.faces, face) > 0 ? 1 : -1; });
    }
    for (int t = 0; t < count(signs); ++t) {
      if (int& tag = tessellation.tags[t]; signs[t] >= 0 && ofPart(tag)) {
        tag = numberOf({part, sides[tag].outside, {zone}}, sides);
      }
    }
  }
}

} // namespace

std::vector<std::vector<int>> clustersOf(const std::vector<geometry::NestedSurface>& parts,
                                         const Divisions& divisions) {
  spline::Partition sets(count(parts));
  for (int part = 0; part < count(parts); ++part) {
    for (const int other : divisions.neighboursOf(part)) {
      sets.join(part, other);
    }
  }
  const std::vector<int> labels = sets.labels();
  std::vector<std::vector<int>> clusters(std::ranges::max(labels) + 1);
  for (int part = 0; part < count(parts); ++part) {
    if (!parts[part].grown) {
      clusters[labels[part]].push_back(part);
    }
  }
  std::erase(clusters, std::vector<int>());
  return clusters;
}

Tessellation Divider::divide(const std::vector<int>& cluster, std::vector<Tessellation> own,
                             std::vector<Sides>& interfaces) const {
  const int members = count(cluster);
  double size = HUGE_VAL;
  std::vector<Member> all;
  for (int m = 0; m < members; ++m) {
    all.push_back({parts[cluster[m]].body, std::move(own[m])});
    size = std::min(size, geometry::bounds(all.back().body).diagonal().norm());
  }
  const double touch = geometry::joinTolerance * size;
  const double tolerance = std::min(sizes.tolerance, 2e-3 * size);
  Tessellation tessellation =
      members == 1 ? std::move(all[0].tessellation)
                   : fused(std::move(all),
                           {sizes.degree, touch, std::max(pressingShare * tolerance, 4 * touch),
                            sagShare * tolerance},
                           toWorld, monitor);
  tessellation.tags.resize(tessellation.triangles.size());
  for (const Mirror& mirror : divisions.mirrors) {
    // No more than it must, since a feather edge may be thinner than `touch`.
    const double reach = std::min(touch, 2 * mirror.mismatch + singleRounding);
    std::vector<bool> ahead;
    std::ranges::transform(
        cutByPlane(tessellation, mirror.plane(), reach, mirroringShare * tolerance),
        std::back_inserter(ahead), [](int sign) { return sign > 0; });
    tessellation = keptOf(tessellation, ahead);
  }
  const std::vector<int> signs = divisions.plane
                                     ? cutByPlane(tessellation, *divisions.plane, touch,
                                                  std::max(seatingShare * tolerance, 5 * touch))
                                     : std::vector(tessellation.triangles.size(), 1);

  std::vector<Sides> sides;
  std::vector<bool> kept(signs.size());
  for (int t = 0; t < count(signs); ++t) {
    const int outside = tessellation.tags[t] / members - 1;
    const bool rising =
        divisions.plane && tessellation.normals[t][0].dot(divisions.plane->normal) > 0;
    const Neighbours neighbours{outside < 0 ? parts[cluster[0]].parent : cluster[outside],
                                cluster[tessellation.tags[t] % members],
                                signs[t] < 0 || (signs[t] == 0 && !rising),
                                signs[t] < 0 || (signs[t] == 0 && rising)};
    if (const std::optional<Facing> facing = facingOf(neighbours, divisions, sizes)) {
      kept[t] = true;
      tessellation.tags[t] = numberOf(facing->sides, sides);
      if (facing->flipped) {
        tessellation.flip(t);
      }
    }
  }
  if (std::ranges::count(kept, false) > 0) {
    tessellation = keptOf(tessellation, kept);
  }
  for (const int part : cluster) {
    if (const Zones* zones = divisions.zonesOf(part)) {
      cutZones(part, *zones, toWorld, tessellation, sides);
    }
  }
  std::vector<int> numbers(sides.size(), -1);
  for (int& tag : tessellation.tags) {
    numbers[tag] = numbers[tag] < 0 ? numberOf(sides[tag], interfaces) : numbers[tag];
    tag = numbers[tag];
  }
  return tessellation;
}

} // namespace igapml::meshing
