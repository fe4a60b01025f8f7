#include "Meshing/Surface/Remesher.h"

#include <algorithm>

namespace igapml::meshing {
namespace {

int cornerAt(const Remesher::Face& face, int vertex) {
  return face.corners[0] == vertex   ? 0
         : face.corners[1] == vertex ? 1
         : face.corners[2] == vertex ? 2
                                     : -1;
}

/// The face with one corner replaced. Creases through that corner then pass it at `along`.
Remesher::Face withCorner(Remesher::Face face, int corner, int vertex, double along) {
  face.corners[corner] = vertex;
  face.spans[corner].from = face.spans[before(corner)].to = along;
  return face;
}

} // namespace

std::pair<int, int> Remesher::sideFrom(int from, int to) const {
  for (const int f : vertices[from].faces) {
    if (const int k = cornerAt(faces[f], from); faces[f].corners[after(k)] == to) {
      return {f, k};
    }
  }
  return {-1, -1};
}

std::vector<std::pair<int, int>> Remesher::sidesAlong(int f, int side) const {
  const int a = faces[f].corners[side];
  const int b = faces[f].corners[after(side)];
  std::vector<std::pair<int, int>> sides{{f, side}};
  for (const int g : vertices[b].faces) {
    if (const int k = cornerAt(faces[g], a); g != f && k >= 0) {
      sides.emplace_back(g, faces[g].corners[after(k)] == b ? k : before(k));
    }
  }
  return sides;
}

int Remesher::propose(const Vector3& near, const Vector3& facing, int sheet) {
  const ClosestPoint closest = target_->nearest(near, facing, sheet);
  vertices.back() = {closest.point, Freedom::OnSheet, {{sheet, closest.normal}}};
  vertices.back().spacing = spacingAt_(vertices.back());
  return count(vertices) - 1;
}

int Remesher::propose(int crease, double length) {
  const Crease& curve = target_->features.creases[crease];
  Vertex& vertex = vertices.back() = {curve.at(length).point, Freedom::OnCrease};
  for (int wing = 0; wing < count(curve.wings); ++wing) {
    vertex.normals.emplace_back(curve.wings[wing].sheet, curve.at(length, wing).normal);
  }
  vertex.spacing = spacingAt_(vertex);
  return count(vertices) - 1;
}

int Remesher::proposeMiddle(const Face& face, int side) {
  if (const Span& span = face.spans[side]; span.crease >= 0) {
    return propose(span.crease, (span.from + span.to) / 2);
  }
  const Triangle corners = cornersOf(face);
  const Vector3 facing = areaVector(corners).normalized();
  const Vector3 first = normalAt(face.corners[side], face.sheet, facing);
  const Vector3 second = normalAt(face.corners[after(side)], face.sheet, facing);
  const Vector3 mean = (first + second).normalized();
  const double rise = (corners[after(side)] - corners[side]).dot(second - first) / 8;
  return propose((corners[side] + corners[after(side)]) / 2 + rise * mean, mean, face.sheet);
}

bool Remesher::split(int f, int side, Aim aim) {
  const Triangle corners = cornersOf(faces[f]);
  if ((corners[side] - corners[after(side)]).norm() < 1e-6) {
    return false;
  }
  const int middle = proposeMiddle(faces[f], side);
  removed_.clear();
  added_.clear();
  for (const auto& [h, k] : sidesAlong(f, side)) {
    removed_.push_back(h);
    const double along = (faces[h].spans[k].from + faces[h].spans[k].to) / 2;
    added_.push_back(withCorner(faces[h], k, middle, along));
    added_.back().spans[before(k)] = {};
    added_.push_back(withCorner(faces[h], after(k), middle, along));
    added_.back().spans[after(k)] = {};
  }
  const auto [old, fresh] = rateStep();
  if (aim == Aim::Mend ? fresh.fault > 0.7 * old.fault : fresh.fault > 2 * old.fault + 0.7) {
    return false;
  }
  takeStep();
  return true;
}

bool Remesher::flip(int f, int side) {
  const Face& first = faces[f];
  if (first.spans[side].crease >= 0) {
    return false;
  }
  const int a = first.corners[side];
  const int b = first.corners[after(side)];
  const int c = first.corners[before(side)];
  const auto [g, other] = sideFrom(b, a);
  const Face& second = faces[g];
  const int d = second.corners[before(other)];
  const auto squared = [&](int i, int j) {
    return (vertices[i].point - vertices[j].point).squaredNorm();
  };
  const bool hopeless = first.fault + second.fault == 0 && squared(c, d) > 1.5 * squared(a, b) &&
                        std::min(first.shape, second.shape) > 0.3 && measure(first, side) < longest;
  if (hopeless || c == d || sideFrom(c, d).first >= 0 || sideFrom(d, c).first >= 0) {
    return false;
  }
  removed_ = {f, g};
  added_ = {{{c, a, d}, first.sheet, {first.spans[before(side)], second.spans[after(other)], {}}},
            {{d, b, c}, first.sheet, {second.spans[before(other)], first.spans[after(side)], {}}}};
  const auto [old, fresh] = rateStep();
  const double was = measure(first, side);
  const double is = measure(added_[0], 2);
  // Of two diagonals, the better has the smaller angles opposite it.
  const auto opposite = [&](int apex, int i, int j) {
    return (squared(apex, i) + squared(apex, j) - squared(i, j)) /
           std::sqrt(squared(apex, i) * squared(apex, j) + 1e-300);
  };
  const bool rounder =
      opposite(a, c, d) + opposite(b, c, d) > opposite(c, a, b) + opposite(d, a, b) + 1e-3;
  const bool better = is > longest ? is < was && rounder
                                   : rounder || (was > longest && fresh.shape > 0.5 * old.shape);
  if (fresh.fault < old.fault - 1e-3 ||
      (fresh.fault <= old.fault && (better || (rounder && was > longest && is < 1.1 * was)) &&
       stepStaysClose())) {
    takeStep();
    return true;
  }
  return false;
}

bool Remesher::merge(int f, int side, int into, double along, Aim aim) {
  const int a = faces[f].corners[side];
  const int b = faces[f].corners[after(side)];
  const std::vector<std::pair<int, int>> vanishing = sidesAlong(f, side);
  removed_.clear();
  added_.clear();
  for (const auto& [h, k] : vanishing) {
    removed_.push_back(h);
  }
  for (const int end : {a, b}) {
    for (const int h : vertices[end].faces) {
      if (end != into && cornerAt(faces[h], a + b - end) < 0) {
        removed_.push_back(h);
        added_.push_back(withCorner(faces[h], cornerAt(faces[h], end), into, along));
      }
    }
  }
  // Each vanishing face hands the crease along its remaining side to the face that takes it over.
  for (const auto& [h, k] : vanishing) {
    for (const int j : {after(k), before(k)}) {
      const Face& gone = faces[h];
      if (gone.spans[j].crease < 0) {
        continue;
      }
      if (cornerAt(gone, into) != (j == after(k) ? after(k) : k)) {
        return false;
      }
      for (Face& face : added_) {
        const int start = cornerAt(face, gone.corners[j]);
        if (start >= 0 && face.sheet == gone.sheet &&
            face.corners[after(start)] == gone.corners[after(j)]) {
          face.spans[start] = gone.spans[j];
        }
      }
    }
  }
  const auto [old, fresh] = rateStep();
  const bool sized = fresh.measure <= std::max(longest, old.measure);
  const bool good = aim == Aim::Mend
                        ? fresh.fault < 0.7 * old.fault
                        : fresh.fault <= old.fault && fresh.shape >= std::min(0.2, 0.3 * old.shape);
  if (sized && good && (fresh.fault < old.fault || stepStaysClose())) {
    takeStep();
    return true;
  }
  return false;
}

bool Remesher::collapse(int f, int side, Aim aim) {
  const Face face = faces[f];
  const int a = face.corners[side];
  const int b = face.corners[after(side)];
  const Span span = face.spans[side];
  const auto loose = [&](int v) {
    return vertices[v].freedom == (span.crease < 0 ? Freedom::OnSheet : Freedom::OnCrease);
  };
  if (!loose(a) && !loose(b)) {
    return false;
  }
  // Any other common neighbour would pinch the surface.
  std::vector<int> common;
  for (const int h : vertices[a].faces) {
    for (const int other : faces[h].corners) {
      if (other != a && other != b && std::ranges::count(common, other) == 0 &&
          std::ranges::any_of(vertices[b].faces,
                              [&](int g) { return cornerAt(faces[g], other) >= 0; })) {
        common.push_back(other);
      }
    }
  }
  // So would the collapse of a tetrahedron.
  if (common.size() != sidesAlong(f, side).size() ||
      (!onSeam(span) && vertices[a].faces.size() == 3 && vertices[b].faces.size() == 3 &&
       sideFrom(common[0], common[1]).first >= 0 && sideFrom(common[1], common[0]).first >= 0)) {
    return false;
  }
  if (loose(a) && loose(b) && measure(face, side) > 0.25 &&
      merge(f, side, proposeMiddle(face, side), (span.from + span.to) / 2, aim)) {
    return true;
  }
  return (loose(a) && merge(f, side, b, span.to, aim)) ||
         (loose(b) && merge(f, side, a, span.from, aim));
}

void Remesher::relax(int v) {
  if (vertices[v].faces.empty() || vertices[v].freedom == Freedom::None) {
    return;
  }
  const bool onCrease = vertices[v].freedom == Freedom::OnCrease;
  // Each side pulls with its measure, so that at rest they have the same.
  Vector3 pull = Vector3::Zero();
  double slide = 0;
  double stiffness = 0;
  Span along;
  removed_ = vertices[v].faces;
  for (const int f : removed_) {
    const int k = cornerAt(faces[f], v);
    const auto pullAlong = [&](int side, int toward, const Span& span) {
      const Vector3 chord = vertices[faces[f].corners[toward]].point - vertices[v].point;
      const double weight = measure(faces[f], side) / (chord.norm() + 1e-300);
      along = span;
      pull += weight * chord;
      slide += weight * (along.to - along.from);
      stiffness += weight;
    };
    if (!onCrease || faces[f].spans[k].crease >= 0) {
      pullAlong(k, after(k), faces[f].spans[k]);
    }
    if (const Span& arriving = faces[f].spans[before(k)]; onSeam(arriving)) {
      pullAlong(before(k), before(k), {arriving.crease, arriving.to, arriving.from});
    }
  }
  const auto [sheet, normal] = vertices[v].normals[0];
  pull -= pull.dot(normal) * normal;
  if ((onCrease ? std::abs(slide) : pull.norm()) < 0.05) {
    return;
  }
  for (const double share : {1.0, 0.4}) {
    const double length = along.from + share * slide / stiffness;
    const int moved = onCrease
                          ? propose(along.crease, length)
                          : propose(vertices[v].point + share * pull / stiffness, normal, sheet);
    added_.clear();
    for (const int f : removed_) {
      added_.push_back(withCorner(faces[f], cornerAt(faces[f], v), moved, length));
    }
    const auto [old, fresh] = rateStep();
    if (fresh.fault <= old.fault && fresh.measure <= std::max(longest, old.measure) &&
        fresh.shape >= std::min(0.5, 0.9 * old.shape)) {
      takeStep();
      return;
    }
  }
}

} // namespace igapml::meshing
