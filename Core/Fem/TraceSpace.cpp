#include "Fem/TraceSpace.h"

namespace igapml::fem {

TraceSpace::TraceSpace(const Space& space, SurfaceQuadrature rule) : quadrature(std::move(rule)) {
  std::vector<int> columnOf(space.size(), -1);
  std::vector<Eigen::Triplet<double>> entries;
  int firstFunction = 0;
  for (const domain::Face& face : quadrature.faces) {
    for (const auto& [function, dof, share] : space.tracesOn(face)) {
      if (columnOf[dof] < 0) {
        columnOf[dof] = count(dofs);
        dofs.push_back(dof);
      }
      entries.emplace_back(firstFunction + function, columnOf[dof], share);
    }
    firstFunction += face.patch.size();
  }
  gather.resize(firstFunction, count(dofs));
  gather.setFromTriplets(entries.begin(), entries.end());
}

SparseRows TraceSpace::mass(const Eigen::VectorXd& pointWeights) const {
  // Points x functions, with the root of each point's weight.
  SparseRows values(quadrature.size(), quadrature.weights.size());
  for (const SurfaceQuadrature::Strip& strip : quadrature.strips) {
    const spline::Sampling& first = strip.grid.sampling(0);
    const spline::Sampling& second = strip.grid.sampling(1);
    const auto addPoint = [&](spline::Extents at, int flat) {
      const int q = strip.firstPoint + flat;
      const double factor = std::sqrt(pointWeights[q]) * quadrature.inverseWeights[q];
      values.startVec(q);
      for (int i = 0; factor != 0 && i < first.order; ++i) {
        const int row = first.offset + first.first[at[0]] + i;
        for (int j = 0; j < second.order; ++j) {
          const int function =
              strip.firstFunction + row * second.functions + second.first[at[1]] + j;
          values.insertBack(q, function) = factor * quadrature.weights[function] *
                                           first.values(i, at[0]) * second.values(j, at[1]);
        }
      }
    };
    spline::forEachIndex({count(first.first), count(second.first), 1}, addPoint);
  }
  values.finalize();
  const SparseRows ofDofs = values * gather;
  const SparseRows transposed = ofDofs.transpose();
  return transposed * ofDofs;
}

} // namespace igapml::fem
