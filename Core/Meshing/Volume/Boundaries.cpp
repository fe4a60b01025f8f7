#include "Meshing/Volume/Boundaries.h"

#include "Meshing/Walls/Mitre.h"

#include <set>

namespace igapml::meshing {

Boundaries::Boundaries(const Surfaces& surfaces, const std::vector<geometry::NestedSurface>& parts,
                       const Sizes& sizes, const Eigen::Affine3d& toWorld, bool mayRefine)
    : triangles(parts.size()), curved(parts.size()), sides(parts.size()), shared(parts.size()) {
  const auto partOf = [&](const Surfaces::Surface& surface, const Remesher::Face& face) {
    return surfaces.interfaces[surface.sheets[face.sheet].tag].part;
  };
  int points = 0;
  for (const Surfaces::Surface& surface : surfaces.all) {
    std::set<int> owners;
    for (const Remesher::Face& face : surface.remesher->faces) {
      owners.insert(partOf(surface, face));
    }
    for (const int part : owners) {
      take(surfaces, surface, part, points);
    }
    points += count(surface.remesher->vertices);
  }
  for (int part = 0; part + 1 < count(parts) && awkward.empty(); ++part) {
    if (parts[part + 1].grown && !triangles[part].empty()) {
      growWall(part, parts[part].body.material.thickness, sizes, toWorld, mayRefine);
      shared[part + 1].resize(triangles[part + 1].empty() ? 0 : shared[part].size());
      std::iota(shared[part + 1].begin(), shared[part + 1].end(), points);
      points += count(shared[part + 1]);
    }
  }
  std::vector<int> next{0};
  for (const std::vector<Triple>& own : triangles) {
    next.push_back(next.back() + count(own));
  }
  for (const Surfaces::Surface& surface : surfaces.all) {
    std::vector<int>& own = places.emplace_back();
    for (const Remesher::Face& face : surface.remesher->faces) {
      own.push_back(next[partOf(surface, face)]++);
    }
  }
}

void Boundaries::take(const Surfaces& surfaces, const Surfaces::Surface& surface, int part,
                      int first) {
  std::vector<int> faces;
  std::vector<int> numbers(surface.curved.points.cols(), -1);
  for (int f = 0; f < count(surface.remesher->faces); ++f) {
    const Sides& own = surfaces.interfaces[surface.sheets[surface.remesher->faces[f].sheet].tag];
    if (own.part == part) {
      faces.push_back(f);
      sides[part].push_back(own);
      std::ranges::for_each(surface.curved.nodes.col(f), [&](int node) { numbers[node] = 0; });
    }
  }
  // In their old order, so that the vertices stay first.
  std::vector<int> nodes;
  for (int node = 0; node < count(numbers); ++node) {
    if (numbers[node] == 0) {
      numbers[node] = count(nodes);
      nodes.push_back(node);
      if (node < count(surface.remesher->vertices)) {
        shared[part].push_back(first + node);
      }
    }
  }
  curved[part] = {
      surface.curved.points(Eigen::all, nodes),
      surface.curved.nodes(Eigen::all, faces).unaryExpr([&](int node) { return numbers[node]; })};
  for (const int f : faces) {
    const auto [a, b, c] = surface.remesher->faces[f].corners;
    triangles[part].push_back({numbers[a], numbers[b], numbers[c]});
  }
}

void Boundaries::growWall(int part, double thickness, const Sizes& sizes,
                          const Eigen::Affine3d& toWorld, bool mayRefine) {
  const double unit = toWorld.linear().col(0).norm();
  const auto wallOf = [&](double depth) {
    // No wall is thicker than the body, which is one unit across.
    return CellWall(curved[part], triangles[part], sizes.degree, std::min(1.0, depth / unit),
                    sizes.lengthsInside[part], sizes.lengthsInside[part + 1] > 0);
  };
  const CellWall& wall = walls.emplace(part, wallOf(thickness)).first->second;
  if (mayRefine && !wall.awkward().empty()) {
    awkward = wall.awkward();
    return;
  }
  if (const std::optional<Vector3>& fault = wall.fault()) {
    refuseThickness(thickness, toWorld * *fault,
                    [&](double depth) { return !wallOf(depth).fault(); });
  }
  if (std::string warning = wall.unevenness().warning(toWorld); !warning.empty()) {
    warnings.push_back(std::move(warning));
  }
  if (sizes.lengthsInside[part + 1] > 0) {
    triangles[part + 1] = triangles[part];
    curved[part + 1] = wall.inner();
    sides[part + 1].assign(triangles[part].size(), {part + 1, firstInterior + part});
  }
}

std::vector<Vector3> Boundaries::vertices(int part) const {
  const auto first = curved[part].points.colwise().begin();
  return {first, first + count(shared[part])};
}

std::vector<Spot> Boundaries::onOuterSurfaces(std::vector<Spot> spots) const {
  for (const auto& [part, wall] : walls) {
    const std::vector<Vector3> outer = vertices(part);
    for (Spot& spot : spots) {
      Index nearest = 0;
      const auto inner = wall.inner().points.leftCols(count(outer));
      if ((inner.colwise() - spot.point).colwise().norm().minCoeff(&nearest) < 1e-12) {
        spot.point = outer[nearest];
      }
    }
  }
  return spots;
}

} // namespace igapml::meshing
