#include "Meshing/Surface/Remesher.h"

#include <algorithm>

namespace igapml::meshing {
namespace {

/// The angle between unit vectors, to 1% up to a right angle.
double quickAngle(const Vector3& a, const Vector3& b) {
  const double square = (a - b).squaredNorm();
  return std::sqrt(square) * (1 + square / 20);
}

double mostLean(double turn) {
  return std::max(0.45, 0.75 * turn);
}

} // namespace

Remesher::Remesher(const Target& target, double turn) : target_(&target), turn_(turn) {
  const Tessellation& tessellation = target.tessellation;
  vertices.reserve(tessellation.points.size() + 1);
  for (const Vector3& point : tessellation.points) {
    const bool corner = target.features.corners[vertices.size()];
    vertices.push_back({point, corner ? Freedom::None : Freedom::OnSheet});
  }
  faces.reserve(tessellation.triangles.size());
  for (int t = 0; t < count(tessellation.triangles); ++t) {
    faces.push_back({tessellation.triangles[t], target.features.sheets[t]});
    for (int k = 0; k < 3; ++k) {
      auto& normals = vertices[tessellation.triangles[t][k]].normals;
      const std::pair normal(faces[t].sheet, tessellation.normals[t][k]);
      if (std::find(normals.begin(), normals.end(), normal) == normals.end()) {
        normals.push_back(normal);
      }
    }
  }
  for (const auto& [side, span] : target.features.spans) {
    faces[side / 3].spans[side % 3] = span;
    Freedom& freedom = vertices[faces[side / 3].corners[side % 3]].freedom;
    freedom = std::max(freedom, Freedom::OnCrease);
  }
  for (Face& face : faces) {
    assess(face);
  }
}

const Vector3& Remesher::normalAt(int vertex, int sheet, const Vector3& facing) const {
  const auto& normals = vertices[vertex].normals;
  const auto match = [&](const auto& n) {
    return n.second.dot(facing) + (n.first == sheet ? 9 : 0);
  };
  return std::max_element(normals.begin(), normals.end(),
                          [&](const auto& a, const auto& b) { return match(a) < match(b); })
      ->second;
}

bool Remesher::archesOverMirror(const Face& face, int side) const {
  const Span& span = face.spans[side];
  return std::ranges::any_of(target_->mirrors, [&](const Mirror& mirror) {
    const Plane plane = mirror.plane();
    return plane.holds(vertices[face.corners[side]].point) &&
           plane.holds(vertices[face.corners[after(side)]].point) &&
           !(onSeam(span) &&
             plane.holds(
                 target_->features.creases[span.crease].at((span.from + span.to) / 2).point));
  });
}

void Remesher::assess(Face& face) const {
  const Triangle corners = cornersOf(face);
  const Vector3 area = areaVector(corners);
  const Vector3 facing = area.normalized();
  Triangle normals;
  Triangle chords;
  double squares = 1e-300;
  for (int k = 0; k < 3; ++k) {
    normals[k] = normalAt(face.corners[k], face.sheet, facing);
    chords[k] = corners[after(k)] - corners[k];
    squares += chords[k].squaredNorm();
    chords[k].normalize();
  }
  face.shape = std::sqrt(12.0) * area.norm() / squares;
  // The directions in which each side will leave its start and reach its end, once curved.
  Triangle leaving = chords;
  Triangle arriving = chords;
  double lean = 0;
  for (int k = 0; k < 3; ++k) {
    face.turns[k] = 0;
    if (const Span& span = face.spans[k]; span.crease >= 0) {
      const Crease& crease = target_->features.creases[span.crease];
      const bool forward = span.to > span.from;
      const Crease::Station from = crease.at(span.from, span.wing);
      const Crease::Station to = crease.at(span.to, span.wing);
      leaving[k] = forward ? from.tangent : -from.tangent;
      arriving[k] = forward ? to.tangent : -to.tangent;
      normals[k] = from.normal;
      normals[after(k)] = to.normal;
      const double slack = std::abs(span.to - span.from) / (to.point - from.point).norm() - 1;
      face.turns[k] =
          std::max(quickAngle(leaving[k], chords[k]) + quickAngle(arriving[k], chords[k]),
                   std::sqrt(16 * std::clamp(slack, 0.0, 1.0)));
    }
  }
  double fold = 0;
  for (int k = 0; k < 3; ++k) {
    face.turns[k] = std::max(face.turns[k], quickAngle(normals[k], normals[after(k)]));
    lean = std::max(lean, quickAngle(normals[k], facing));
    fold += archesOverMirror(face, k) ? 2 : 0;
    if (face.spans[k].crease >= 0 || face.spans[before(k)].crease >= 0) {
      const double flat = chords[before(k)].cross(chords[k]).norm() + 1e-12;
      const double curved = arriving[before(k)].cross(leaving[k]).dot(normals[k]);
      fold += std::clamp(0.4 - curved / flat, 0.0, 2.0);
    }
  }
  face.fault = std::max(0.0, lean - mostLean(turn_)) + fold + (face.shape < 1e-7 ? 2 : 0);
}

double Remesher::measure(const Face& face, int side) const {
  const Vertex& a = vertices[face.corners[side]];
  const Vertex& b = vertices[face.corners[after(side)]];
  // Nearly the logarithmic mean, which is right for a spacing that varies linearly.
  const double spacing = (4 * std::sqrt(a.spacing * b.spacing) + a.spacing + b.spacing) / 6;
  return std::max((a.point - b.point).norm() / spacing, longest * face.turns[side] / turn_);
}

void Remesher::include(Rating& rating, const Face& face) const {
  rating.fault += face.fault;
  rating.shape = std::min(rating.shape, face.shape);
  for (int k = 0; k < 3; ++k) {
    rating.measure = std::max(rating.measure, measure(face, k));
  }
}

std::pair<Remesher::Rating, Remesher::Rating> Remesher::rateStep() {
  std::pair<Rating, Rating> ratings;
  for (const int f : removed_) {
    include(ratings.first, faces[f]);
  }
  for (Face& face : added_) {
    assess(face);
    include(ratings.second, face);
  }
  return ratings;
}

bool Remesher::stepStaysClose() const {
  return std::all_of(added_.begin(), added_.end(), [&](const Face& face) {
    if (std::max({measure(face, 0), measure(face, 1), measure(face, 2)}) < 0.4) {
      return true;
    }
    const Triangle corners = cornersOf(face);
    const Vector3 facing = areaVector(corners).normalized();
    const ClosestPoint closest = target_->nearest(centroid(corners), facing, face.sheet);
    return (closest.point - centroid(corners)).norm() <
               longestSide(corners) * mostLean(turn_) / 3 &&
           quickAngle(closest.normal, facing) < mostLean(turn_);
  });
}

void Remesher::takeStep() {
  for (const int f : removed_) {
    for (const int corner : faces[f].corners) {
      std::erase(vertices[corner].faces, f);
    }
    faces[f].sheet = -1;
  }
  for (int i = 0; i < count(added_); ++i) {
    const int f = i < count(removed_) ? removed_[i] : count(faces);
    faces.resize(std::max(count(faces), f + 1));
    faces[f] = added_[i];
    for (const int corner : faces[f].corners) {
      vertices[corner].faces.push_back(f);
    }
  }
  if (!vertices.back().faces.empty()) {
    vertices.emplace_back();
  }
}

void Remesher::compact() {
  std::erase_if(faces, [](const Face& face) { return face.sheet < 0; });
  std::vector<int> numbers(vertices.size(), -1);
  std::vector<Vertex> kept;
  for (int f = 0; f < count(faces); ++f) {
    for (int& corner : faces[f].corners) {
      if (numbers[corner] < 0) {
        numbers[corner] = count(kept);
        kept.push_back(std::move(vertices[corner]));
        kept.back().faces.clear();
      }
      corner = numbers[corner];
      kept[corner].faces.push_back(f);
    }
  }
  vertices = std::move(kept);
  vertices.emplace_back();
}

} // namespace igapml::meshing
