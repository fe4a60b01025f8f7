#include "Base/Error.h"
#include "Meshing/Surface/Remesher.h"

#include <algorithm>
#include <tuple>

namespace igapml::meshing {
namespace {

struct Candidate {
  float order = 0;
  int from = 0;
  int to = 0;

  bool operator<(const Candidate& other) const {
    return std::tie(order, from, to) < std::tie(other.order, other.from, other.to);
  }
};

/// The sides with a negative `order`, lowest first.
template <class Order>
std::vector<Candidate> candidatesAmong(const std::vector<Remesher::Face>& faces,
                                       const Features& features, const Order& order) {
  std::vector<Candidate> all;
  for (const Remesher::Face& face : faces) {
    for (int k = 0; k < 3 && face.sheet >= 0; ++k) {
      // A side on a seam may have no twin.
      const int crease = face.spans[k].crease;
      if (face.corners[k] < face.corners[after(k)] ||
          (crease >= 0 && features.creases[crease].seam)) {
        if (const auto value = static_cast<float>(order(face, k)); value < 0) {
          all.push_back({value, face.corners[k], face.corners[after(k)]});
        }
      }
    }
  }
  std::sort(all.begin(), all.end());
  return all;
}

} // namespace

int Remesher::splitAll() {
  int done = 0;
  const auto order = [&](const Face& face, int k) { return 1.08 * longest - measure(face, k); };
  for (const Candidate& candidate : candidatesAmong(faces, target_->features, order)) {
    const auto [f, side] = sideFrom(candidate.from, candidate.to);
    done += f >= 0 && split(f, side, Aim::Size) ? 1 : 0;
  }
  return done;
}

int Remesher::collapseAll() {
  int done = 0;
  std::vector<bool> touched(vertices.size());
  const auto order = [&](const Face& face, int k) { return measure(face, k) - 0.78; };
  for (const Candidate& candidate : candidatesAmong(faces, target_->features, order)) {
    if (!touched[candidate.from] && !touched[candidate.to]) {
      const auto [f, side] = sideFrom(candidate.from, candidate.to);
      if (f >= 0 && collapse(f, side, Aim::Size)) {
        touched[candidate.from] = touched[candidate.to] = true;
        ++done;
      }
    }
  }
  return done;
}

void Remesher::flipAll() {
  for (int f = 0; f < count(faces); ++f) {
    for (int k = 0; k < 3 && faces[f].sheet >= 0; ++k) {
      if (faces[f].corners[k] < faces[f].corners[after(k)]) {
        flip(f, k);
      }
    }
  }
}

void Remesher::mendAll() {
  for (int f = 0, all = count(faces); f < all; ++f) {
    for (int step = 0; step < 6 && faces[f].sheet >= 0 && faces[f].fault > 0.1; ++step) {
      if (step < 3 ? collapse(f, step, Aim::Mend) : split(f, step - 3, Aim::Mend)) {
        break;
      }
    }
  }
}

void Remesher::adapt(const Spacing& spacing, const std::vector<double>& usual, double mostFaces,
                     const std::function<void()>& meanwhile) {
  spacingAt_ = [&](const Vertex& vertex) {
    double least = HUGE_VAL;
    for (const auto& [sheet, normal] : vertex.normals) {
      least = std::min(least, usual[sheet]);
    }
    return spacing.at(vertex.point, least);
  };
  for (Vertex& vertex : vertices) {
    vertex.spacing = spacingAt_(vertex);
  }
  compact();
  // Coarsening comes first, since cutting up many long, thin triangles would only make more.
  bool coarse = false;
  for (int round = 0, calm = 0; round < 100 && calm < 5; ++round) {
    meanwhile();
    const int splits = coarse ? splitAll() : 0;
    if (coarse && count(faces) - splits * 2 > 1.3 * mostFaces) {
      throw SizeError("The surface has too much fine detail to be meshed within the memory. "
                      "Simplify or smooth it, or lower the frequency or the Accuracy.");
    }
    const int changes = splits + collapseAll();
    flipAll();
    const bool settled = changes < 0.04 * count(faces);
    coarse = coarse || settled;
    if (coarse) {
      mendAll();
      for (int v = 0, all = count(vertices); v < all; ++v) {
        relax(v);
      }
      flipAll();
    }
    calm += settled ? 1 : 0;
    compact();
  }
  vertices.pop_back();
  spacingAt_ = {};
}

} // namespace igapml::meshing
