#include "Fem/RoughNorms.h"

#include "Fem/Symmetry/Symmetry.h"

namespace igapml::fem {

double roughIntegralOnCells(const domain::Domain& domain, int region,
                            const Eigen::VectorXd& values) {
  const meshing::Cells& cells = domain.cells;
  const int degree = cells.degree;
  const std::array corners{0, degree, (degree + 1) * (degree + 2) / 2 - 1,
                           static_cast<int>(cells.nodes.rows()) - 1};
  const Measure measure = symmetryOf(domain).measure();
  double sum = 0;
  for (int c = 0; c < cells.size(); ++c) {
    if (cells.regions[c] != region) {
      continue;
    }
    const Eigen::Vector4i nodes = cells.nodes.col(c)(corners);
    const auto own = nodes.head(cells.dimension + 1);
    // A simplex is 1 / dimension! of the box on its edges.
    Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
    for (int d = 0; d < cells.dimension; ++d) {
      edges.col(d) = (cells.points.col(nodes[d + 1]) - cells.points.col(nodes[0])) / (d + 1);
    }
    sum += std::abs(edges.determinant()) * measure.at(cells.points(1, own).mean()) *
           values(own).mean();
  }
  return sum;
}

double roughIntegralInside(const Space& space, int region, const Eigen::VectorXd& values) {
  const domain::Domain& domain = space.domain;
  const Measure measure = space.symmetry.measure();
  double sum = 0;
  double weights = 0;
  for (int b = 0; b < count(domain.blocks); ++b) {
    for (const int dof : domain.regionOf(b) == region ? space.dofsOf(b) : std::span<const int>()) {
      const Vector3 place = space.numbering.places.col(dof);
      // The dofs crowd toward the centre.
      const double weight = measure.at(place.y()) * place.norm();
      sum += weight * values[dof];
      weights += weight;
    }
  }
  if (weights == 0) {
    return 0;
  }
  const auto around = SurfaceQuadrature::around(domain, region);
  const double volume = std::abs(around.points.cwiseProduct(around.areas).sum()) / 3;
  return sum / weights * volume;
}

} // namespace igapml::fem
