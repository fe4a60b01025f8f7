#include "Display/Cells.h"

#include "Base/Types.h"

#include <algorithm>
#include <span>

namespace igapml::display {
namespace {

using Loop = std::vector<int>;

void addCell(Mesh& mesh, CellType type, std::span<const int> corners) {
  mesh.types.push_back(type);
  mesh.corners.insert(mesh.corners.end(), corners.begin(), corners.end());
  mesh.offsets.push_back(count(mesh.corners));
}

Loop withoutRepeats(const std::array<int, 4>& corners) {
  Loop loop;
  for (int i = 0; i < 4; ++i) {
    if (corners[i] != corners[(i + 1) % 4]) {
      loop.push_back(corners[i]);
    }
  }
  return loop;
}

bool holds(const Loop& loop, int corner) {
  return std::find(loop.begin(), loop.end(), corner) != loop.end();
}

/// The corner off `base` that an edge of some face joins to `corner`.
int across(const std::vector<Loop>& faces, const Loop& base, int corner) {
  for (const Loop& face : faces) {
    for (int i = 0; i < count(face); ++i) {
      if (const int next = face[(i + 1) % count(face)]; face[i] == corner && !holds(base, next)) {
        return next;
      }
    }
  }
  return corner;
}

/// Returns whether anything is left of it.
bool addCollapsed(Mesh& mesh, const std::array<int, 8>& c) {
  std::vector<Loop> faces;
  // Each anticlockwise from outside.
  for (const auto& face :
       {std::array{c[0], c[3], c[2], c[1]}, std::array{c[4], c[5], c[6], c[7]},
        std::array{c[0], c[1], c[5], c[4]}, std::array{c[1], c[2], c[6], c[5]},
        std::array{c[2], c[3], c[7], c[6]}, std::array{c[3], c[0], c[4], c[7]}}) {
    if (Loop loop = withoutRepeats(face); count(loop) >= 3) {
      faces.push_back(std::move(loop));
    }
  }
  std::sort(faces.begin(), faces.end(),
            [](const Loop& a, const Loop& b) { return a.size() < b.size(); });
  const auto triangles =
      std::count_if(faces.begin(), faces.end(), [](const Loop& f) { return f.size() == 3; });
  if (count(faces) < 4) {
    return false;
  }
  if (triangles == 4 && count(faces) <= 5) {
    Loop corners(faces.back().rbegin(), faces.back().rend());
    corners.push_back(across(faces, corners, corners[0]));
    addCell(mesh, count(faces) == 4 ? CellType::Tetrahedron : CellType::Pyramid, corners);
  } else if (triangles == 2 && count(faces) == 5) {
    const Loop& base = faces.front();
    addCell(mesh, CellType::Wedge,
            std::array{base[0], base[1], base[2], across(faces, base, base[0]),
                       across(faces, base, base[1]), across(faces, base, base[2])});
  } else {
    addCell(mesh, CellType::Hexahedron, c);
  }
  return true;
}

} // namespace

void addQuad(Mesh& mesh, const std::array<int, 4>& c) {
  if (c[0] != c[1] && c[1] != c[2] && c[2] != c[3] && c[3] != c[0]) {
    addCell(mesh, CellType::Quad, c);
  } else if (const Loop loop = withoutRepeats(c); count(loop) == 3) {
    addCell(mesh, CellType::Triangle, loop);
  }
}

void addTetrahedron(Mesh& mesh, const std::array<int, 4>& corners, int region) {
  addCell(mesh, CellType::Tetrahedron, corners);
  mesh.regions.push_back(region);
}

void addHexahedron(Mesh& mesh, const std::array<int, 8>& c, int region) {
  bool whole = true;
  for (int i = 0; i < 4; ++i) {
    whole = whole && c[i] != c[(i + 1) % 4] && c[i + 4] != c[(i + 1) % 4 + 4] && c[i] != c[i + 4];
  }
  if (whole) {
    addCell(mesh, CellType::Hexahedron, c);
  }
  if (whole || addCollapsed(mesh, c)) {
    mesh.regions.push_back(region);
  }
}

} // namespace igapml::display
