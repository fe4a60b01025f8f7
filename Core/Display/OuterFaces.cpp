#include "Display/Cutaway.h"
#include "Spline/Glue.h"

#include <algorithm>
#include <numeric>

namespace igapml::display {
namespace {

using Places = std::array<int, 4>;

constexpr std::array<Places, 4> tetrahedronFaces{
    {{0, 1, 3, -1}, {1, 2, 3, -1}, {2, 0, 3, -1}, {0, 2, 1, -1}}};
constexpr std::array<Places, 5> pyramidFaces{
    {{0, 3, 2, 1}, {0, 1, 4, -1}, {1, 2, 4, -1}, {2, 3, 4, -1}, {3, 0, 4, -1}}};
constexpr std::array<Places, 5> wedgeFaces{
    {{0, 1, 2, -1}, {3, 5, 4, -1}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}}};
constexpr std::array<Places, 6> hexahedronFaces{
    {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}};

Vector3 pointOf(const Solid& solid, int point) {
  return Vector3::Map(&solid.points[3 * static_cast<std::size_t>(point)]);
}

/// The face's distinct points in order, then -1.
Places pointsOf(const Solid& solid, int cell, const Places& places) {
  Places points{-1, -1, -1, -1};
  auto* end = points.begin();
  for (const int place : places) {
    const int point = place < 0 ? -1 : solid.corners[solid.offsets[cell] + place];
    if (point >= 0 && std::find(points.begin(), end, point) == end) {
      *end++ = point;
    }
  }
  return points;
}

/// Calls `visit(cell, side, lowest point)` for each face that has an area.
template <class Visit>
void forEachFace(const Solid& solid, const Visit& visit) {
  for (int cell = 0; cell < count(solid.types); ++cell) {
    const auto faces = facesOf(solid.types[cell]);
    for (int side = 0; side < count(faces); ++side) {
      if (const Places p = pointsOf(solid, cell, faces[side]); p[2] >= 0) {
        visit(cell, side, std::min({p[0], p[1], p[2], p[3] < 0 ? p[0] : p[3]}));
      }
    }
  }
}

/// Twice the area, along the normal.
Vector3 areaOf(const Solid& solid, const Places& p) {
  return (pointOf(solid, p[2]) - pointOf(solid, p[0]))
      .cross(pointOf(solid, p[3] < 0 ? p[0] : p[3]) - pointOf(solid, p[1]));
}

/// A cavity's wall is a connected surface that encloses a negative volume.
void markCavities(const Solid& solid, std::vector<OuterFace>& faces) {
  spline::Partition walls(count(solid.points) / 3);
  for (const OuterFace& face : faces) {
    for (const int point : face.corners) {
      if (point >= 0) {
        walls.join(point, face.corners[0]);
      }
    }
  }
  std::vector<double> volumes(solid.points.size() / 3);
  for (const OuterFace& face : faces) {
    const int wall = walls.root(face.corners[0]);
    volumes[wall] +=
        areaOf(solid, face.corners).dot(pointOf(solid, face.corners[0]) - pointOf(solid, wall));
  }
  for (OuterFace& face : faces) {
    face.of.onCavity = volumes[walls.root(face.corners[0])] < 0;
  }
}

} // namespace

std::span<const std::array<int, 4>> facesOf(CellType type) {
  switch (type) {
  case CellType::Tetrahedron:
    return tetrahedronFaces;
  case CellType::Pyramid:
    return pyramidFaces;
  case CellType::Wedge:
    return wedgeFaces;
  case CellType::Hexahedron:
    return hexahedronFaces;
  default:
    return {};
  }
}

std::vector<OuterFace> outerFaces(const Solid& solid) {
  // The faces, sorted by their lowest point, so that twins are close together.
  std::vector<std::size_t> starts(solid.points.size() / 3 + 2);
  forEachFace(solid, [&](int, int, int lowest) { ++starts[lowest + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> sorted(starts.back());
  forEachFace(solid, [&](int cell, int side, int lowest) {
    sorted[starts[lowest + 1]++] = 8U * static_cast<std::uint32_t>(cell) + side;
  });

  std::vector<OuterFace> outer;
  std::vector<std::pair<Places, OuterFace>> near;
  for (std::size_t point = 0; point + 2 < starts.size(); ++point) {
    near.clear();
    for (std::size_t at = starts[point]; at < starts[point + 1]; ++at) {
      const auto cell = static_cast<int>(sorted[at] / 8);
      const Places points = pointsOf(solid, cell, facesOf(solid.types[cell])[sorted[at] % 8]);
      near.push_back({points, {points, {cell}}});
      std::ranges::sort(near.back().first);
    }
    std::ranges::sort(near, {}, &std::pair<Places, OuterFace>::first);
    for (int i = 0; i < count(near); ++i) {
      if ((i == 0 || near[i - 1].first != near[i].first) &&
          (i + 1 == count(near) || near[i + 1].first != near[i].first)) {
        outer.push_back(near[i].second);
      }
    }
  }
  markCavities(solid, outer);
  return outer;
}

} // namespace igapml::display
