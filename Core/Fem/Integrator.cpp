#include "Fem/Integrator.h"

#include "Fem/Symmetry/Symmetry.h"
#include "Fem/TraceSpace.h"

namespace igapml::fem {
namespace {

/// A face counts as often as the piece behind it.
Eigen::Matrix3Xd countedAreas(const domain::Domain& domain, const SurfaceQuadrature& rule,
                              std::span<const int> copies) {
  const meshing::Cells& cells = domain.cells;
  Eigen::VectorXi byNode = Eigen::VectorXi::Zero(cells.points.cols());
  for (int cell = 0; cell < cells.size(); ++cell) {
    if (const int own = copies[count(domain.blocks) + cell]; own > 0) {
      byNode(cells.nodes.col(cell)).setConstant(own);
    }
  }
  Eigen::Matrix3Xd areas = rule.areas;
  for (const SurfaceQuadrature::Strip& strip : rule.strips) {
    const domain::Face& face = rule.faces[strip.face];
    areas.middleCols(strip.firstPoint, strip.points) *=
        face.block < 0 ? byNode(cells.faces.col(face.cellFace)).minCoeff() : copies[face.block];
  }
  return areas;
}

} // namespace

void Stiffness::add(std::span<const PointGeometry> points, int power, Complex factor,
                    std::span<PointForm> forms) const {
  for (std::size_t q = 0; q < points.size(); ++q) {
    const PointGeometry& point = points[q];
    if (power == 2) {
      forms[q].values += point.volume * inverse(point.radius * point.radius) * factor;
      continue;
    }
    for (std::size_t entry = 0; entry < point.metric.size(); ++entry) {
      forms[q].derivatives[entry] += point.metric[entry] * factor;
    }
  }
}

void Mass::add(std::span<const PointGeometry> points, int /*power*/, Complex factor,
               std::span<PointForm> forms) const {
  for (std::size_t q = 0; q < points.size(); ++q) {
    forms[q].values += points[q].volume * factor;
  }
}

VectorIntegrator VectorIntegrator::dilatation() {
  const Eigen::Vector<double, 9> trace = Eigen::Matrix3d::Identity().reshaped();
  return {trace * trace.transpose()};
}

VectorIntegrator VectorIntegrator::strain() {
  VectorIntegrator term{Eigen::Matrix<double, 9, 9>::Identity()};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      term.gradients(3 * i + j, 3 * j + i) += 1;
    }
  }
  return term;
}

SurfaceMatrix SurfaceMass::integrate(const Space& space, const TraceSpace& trace,
                                     std::span<const int> copies) const {
  return {trace.dofs,
          trace.mass(countedAreas(space.domain, trace.quadrature, copies).colwise().norm())};
}

SurfaceMatrix NormalCoupling::integrate(const Space& space, const TraceSpace& trace,
                                        std::span<const int> copies) const {
  // A normal has no azimuthal part, so these are real.
  const Eigen::Matrix3Xd along = space.symmetry.vectors().directions.real().transpose() *
                                 countedAreas(space.domain, trace.quadrature, copies);
  const int nodes = count(trace.dofs);
  std::vector<Eigen::Triplet<double>> entries;
  for (int component = 0; component < 3; ++component) {
    const SparseRows products = trace.mass(along.row(component));
    for (int row = 0; row < nodes; ++row) {
      for (SparseRows::InnerIterator entry(products, row); entry; ++entry) {
        const int column = (component + 1) * nodes + entry.index();
        entries.emplace_back(row, column, entry.value());
        entries.emplace_back(column, row, entry.value());
      }
    }
  }
  SurfaceMatrix coupling{trace.dofs, SparseRows(4L * nodes, 4L * nodes)};
  std::ranges::copy(space.displacementsAt(trace.dofs), std::back_inserter(coupling.dofs));
  coupling.matrix.setFromTriplets(entries.begin(), entries.end());
  return coupling;
}

} // namespace igapml::fem
