#include "Helmholtz/Traces.h"

#include "Base/Error.h"
#include <utility>

namespace igapml::helmholtz {

Traces::Traces(const domain::Domain& domain, const domain::Space& space, const Boundary& boundary) {
  std::vector<int> columnOf(space.size(), -1);
  std::vector<Eigen::Triplet<double>> entries;
  const auto add = [&](int function, int node, double share) {
    if (node < 0) {
      throw GeometryError("The body meets the layer's outer surface, so the domain is damaged. "
                          "Make it again with PML Layer.");
    }
    if (columnOf[node] < 0) {
      columnOf[node] = count(nodes);
      nodes.push_back(node);
    }
    entries.emplace_back(function, columnOf[node], share);
  };
  const Eigen::MatrixXd expansion =
      domain.meshed() ? domain::CellSides(domain.cells).expansion() : Eigen::MatrixXd();
  int done = -1;
  for (const Boundary::Strip& strip : boundary.strips) {
    if (std::exchange(done, strip.source) == strip.source) {
      continue;
    }
    for (int i = 0; i < strip.functions; ++i) {
      if (!domain.meshed()) {
        const domain::Space::Part& part = space.parts[strip.source];
        add(strip.firstFunction + i, part.nodes[static_cast<std::size_t>(i) * part.extents()[2]],
            1);
      }
      for (Index own = 0; own < expansion.cols(); ++own) {
        if (expansion(i, own) != 0) {
          add(strip.firstFunction + i, domain.cells.faces(own, strip.source), expansion(i, own));
        }
      }
    }
  }
  gather.resize(boundary.weights.size(), count(nodes));
  gather.setFromTriplets(entries.begin(), entries.end());
}

SparseRows Traces::mass(const Boundary& boundary, std::span<const int> copies) const {
  // Points x functions, with the root of each point's area.
  SparseRows values(boundary.size(), boundary.weights.size());
  for (const Boundary::Strip& strip : boundary.strips) {
    const spline::Sampling& first = strip.grid.sampling(0);
    const spline::Sampling& second = strip.grid.sampling(1);
    const int times = copies.empty() ? 1 : copies[strip.source];
    spline::forEachIndex({count(first.first), count(second.first), 1}, [&](spline::Extents at,
                                                                           int flat) {
      const int q = strip.firstPoint + flat;
      const double factor =
          std::sqrt(times * boundary.areas.col(q).norm()) * boundary.inverseWeights[q];
      values.startVec(q);
      spline::forEachIndex({times > 0 ? first.order : 0, second.order, 1}, [&](spline::Extents own,
                                                                               int) {
        const int function = strip.firstFunction +
                             (first.offset + first.first[at[0]] + own[0]) * second.functions +
                             second.first[at[1]] + own[1];
        values.insertBack(q, function) = factor * boundary.weights[function] *
                                         first.values(own[0], at[0]) * second.values(own[1], at[1]);
      });
    });
  }
  values.finalize();
  const SparseRows ofNodes = values * gather;
  const SparseRows transposed = ofNodes.transpose();
  return transposed * ofNodes;
}

} // namespace igapml::helmholtz
