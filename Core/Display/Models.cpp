#include "Display/Pictures.h"

#include "Display/Canvas.h"
#include "Display/Cells.h"
#include "Domain/Space.h"
#include "Domain/Validity.h"
#include "Geometry/Samples.h"

namespace igapml::display {

Mesh drawBody(const geometry::Body& body) {
  const double size = spline::bounds(body.patches).diagonal().norm();
  const int intervals =
      std::clamp(static_cast<int>(std::sqrt(8000.0 / count(body.patches))), 1, 24);
  Mesh mesh;
  Mesh::Array normals{"Normals", {"X", "Y", "Z"}, {}};
  // Patches share a point only where they share its normal, so that edges look sharp.
  spline::PointIndex shared(1e-7 * size);
  for (const spline::Patch& patch : body.patches) {
    const spline::Parameters grid = geometry::spread(patch.bases, intervals);
    const Eigen::Matrix3Xd points = spline::positions(patch, grid);
    const Eigen::Matrix3Xd outward = geometry::normals(patch, grid);
    std::vector<int> numbers;
    for (Index q = 0; q < points.cols(); ++q) {
      numbers.push_back(shared.insert(points.col(q) + 1e-5 * size * outward.col(q)));
      if (3 * numbers.back() == count(mesh.points)) {
        mesh.points.insert(mesh.points.end(), points.col(q).begin(), points.col(q).end());
        normals.values.insert(normals.values.end(), outward.col(q).begin(), outward.col(q).end());
      }
    }
    const int row = count(grid[1]);
    spline::forEachIndex({count(grid[0]) - 1, row - 1, 1}, [&](spline::Extents at, int) {
      const int q = at[0] * row + at[1];
      addQuad(mesh, {numbers[q], numbers[q + row], numbers[q + row + 1], numbers[q + 1]});
    });
  }
  mesh.pointArrays.push_back(std::move(normals));
  return mesh;
}

Mesh drawDomain(const domain::Domain& domain) {
  // A coarse mesh shows how the error varies within its elements; a fine one shows the elements.
  const Density density = chooseDensity(domain, domain.layerBasis, true, HUGE_VAL, 0, 4, 3e4);
  Canvas canvas(domain, density.azimuths, density.points);
  for (const domain::Block& block : domain.blocks) {
    const spline::Parameters grid =
        spline::subdivided(domain::fieldBases(domain, block, domain.layerBasis), density.parts);
    const spline::Extents extents = spline::extentsOf(grid);
    Eigen::RowVectorXcd errors = Eigen::RowVectorXcd::Zero(spline::product(extents));
    if (block.roles[2] == domain::Role::Layer) {
      errors(spline::sideIndices(extents, 2, 1)) = domain::normalErrors(block, grid).transpose();
    }
    canvas.add(extents, spline::positions(block.patch, grid), errors, block.absorbs() ? 1 : 0);
  }
  Mesh::Array errors{"NormalError", {}, {}};
  for (const Complex value : canvas.values) {
    errors.values.push_back(value.real());
  }
  canvas.mesh.pointArrays.push_back(std::move(errors));
  return std::move(canvas.mesh);
}

} // namespace igapml::display
