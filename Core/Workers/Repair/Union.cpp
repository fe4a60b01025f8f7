#include "ExactMesh.h"
#include "Stages.h"

namespace igapml::repair {
namespace {

/// By halves, so that no triangle is visited once for each part.
std::optional<ExactMesh> unionOf(std::span<const Soup> parts) {
  if (count(parts) == 1) {
    return meshOf<ExactMesh>(parts[0]);
  }
  std::optional<ExactMesh> first = unionOf(parts.first(parts.size() / 2));
  std::optional<ExactMesh> second = first ? unionOf(parts.subspan(parts.size() / 2)) : first;
  ExactMesh both;
  if (!second || !pmp::corefine_and_compute_union(
                     *first, *second, both, CGAL::parameters::throw_on_self_intersection(true))) {
    return std::nullopt;
  }
  return both;
}

} // namespace

Soup exactUnion(std::span<const Soup> parts) {
  try {
    std::optional<ExactMesh> mesh = unionOf(parts);
    if (!mesh) {
      return {};
    }
    for (const auto& point : mesh->points()) {
      // Until this is asked for, a point is known only to within an interval.
      CGAL::exact(point);
    }
    return soupOf(std::move(*mesh));
  } catch (const pmp::Corefinement::Self_intersection_exception&) {
    return {};
  }
}

} // namespace igapml::repair
