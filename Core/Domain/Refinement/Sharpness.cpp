#include "Domain/Refinement/Refinement.h"

#include "Domain/Model.h"
#include "Meshing/Divisions.h"
#include "Meshing/Lattices.h"

#include <map>
#include <utility>

namespace igapml::domain {

Eigen::VectorXd bendsAtNodes(const Domain& domain) {
  const meshing::Cells& cells = domain.cells;
  if (cells.dimension != 3) {
    return Eigen::VectorXd::Zero(cells.points.cols());
  }
  std::map<int, std::vector<Vector3>> normals;
  for (int corner = 0; corner < 3; ++corner) {
    const std::vector<int> first = meshing::rowsOn(2, cells.degree, {corner, (corner + 1) % 3});
    const std::vector<int> second = meshing::rowsOn(2, cells.degree, {corner, (corner + 2) % 3});
    for (const auto& nodes : cells.faces.colwise()) {
      const auto tangent = [&](const std::vector<int>& rows) -> Vector3 {
        return cells.points.col(nodes[rows[1]]) - cells.points.col(nodes[rows[0]]);
      };
      normals[nodes[first[0]]].push_back(tangent(first).cross(tangent(second)));
    }
  }
  Eigen::VectorXd bends = Eigen::VectorXd::Zero(cells.points.cols());
  for (const auto& [node, around] : normals) {
    for (const Vector3& one : around) {
      for (const Vector3& other : around) {
        bends[node] = std::max(bends[node], angleBetween(one, other));
      }
    }
  }
  const Model model(domain);
  std::vector<const Interface*> met(cells.points.cols());
  for (int face = 0; face < count(cells.tags); ++face) {
    const Interface& own = model.interfaces()[cells.tags[face]];
    for (const int node : cells.faces.col(face)) {
      const Interface* other = std::exchange(met[node], &own);
      if (other != nullptr && other != &own && normals.contains(node)) {
        const bool soft =
            (own.condition == Condition::Soft) != (other->condition == Condition::Soft);
        bends[node] = std::max(bends[node], soft ? pi : meshing::bendOfRim);
      }
    }
  }
  return bends;
}

} // namespace igapml::domain
