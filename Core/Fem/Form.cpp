#include "Fem/Form.h"

#include "Domain/Scene/Plane.h"
#include "Meshing/Lattices.h"

namespace igapml::fem {

namespace {

/// For each node, whether it is in the plane, on a side of a fluid's or a solid's piece that is no
/// interface. A face that lies flush with the plane keeps its own condition.
std::vector<bool> nodesOnPlane(const Space& space, bool ofSolids) {
  const meshing::Cells& cells = space.domain.cells;
  const std::vector<bool> level = domain::inPlane(space.domain, space.numbering.places);
  const auto allOf = [](const Eigen::VectorXi& nodes, const std::vector<bool>& marks) {
    return std::ranges::all_of(nodes, [&](int node) { return marks[node]; });
  };
  const auto mark = [](const Eigen::VectorXi& nodes, std::vector<bool>& marks) {
    std::ranges::for_each(nodes, [&](int node) { marks[node] = true; });
  };
  std::vector<bool> flush(level.size());
  for (const auto& nodes : cells.faces.colwise()) {
    if (allOf(nodes, level)) {
      mark(nodes, flush);
    }
  }
  // The layer's nodes follow those of the cells.
  std::vector<bool> found(space.numbering.nodes());
  for (Index node = cells.points.cols(); node < count(found) && !ofSolids; ++node) {
    found[node] = level[node];
  }
  for (int opposite = 0; opposite <= cells.dimension; ++opposite) {
    std::vector<int> corners(cells.dimension + 1);
    std::iota(corners.begin(), corners.end(), 0);
    corners.erase(corners.begin() + opposite);
    const std::vector<int> rows = meshing::rowsOn(cells.dimension, cells.degree, corners);
    for (int cell = 0; cell < cells.size(); ++cell) {
      const Eigen::VectorXi side = cells.nodes(rows, cell);
      if (space.domain.solid(cells.regions[cell]) == ofSolids && allOf(side, level) &&
          !allOf(side, flush)) {
        mark(side, found);
      }
    }
  }
  return found;
}

} // namespace

Constraints constraintsOnPlane(const Space& space, const Form& form) {
  Constraints held;
  if (form.heldOnPlane == Form::OnPlane::Nothing) {
    return held;
  }
  const bool vectors = form.heldOnPlane == Form::OnPlane::NormalComponent;
  // The plane is square to one of the local axes.
  Index component = 0;
  space.domain.axes.row(2).cwiseAbs().maxCoeff(&component);
  const std::vector<bool> found = nodesOnPlane(space, vectors);
  for (int node = 0; node < count(found); ++node) {
    if (found[node]) {
      held.hold(vectors ? space.numbering.displacements(component, node) : node);
    }
  }
  return held;
}

Constraints constraintsOf(const Space& space, const Form& form) {
  const domain::Domain& domain = space.domain;
  Constraints held = constraintsOnPlane(space, form);
  for (const std::vector<int>* tags : {&form.heldTags, &form.clampedTags}) {
    for (const domain::Face& face :
         domain::facesOf(domain, [&](int tag) { return std::ranges::count(*tags, tag) > 0; })) {
      const bool vector = tags == &form.clampedTags || domain.solid(domain.outsideOf(face.tag));
      for (const Space::Share& share : space.tracesOn(face)) {
        for (const int dof :
             vector ? space.displacementsAt(std::span(&share.dof, 1)) : std::vector{share.dof}) {
          held.hold(dof);
        }
      }
    }
  }
  return held;
}

} // namespace igapml::fem
