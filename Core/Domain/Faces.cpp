#include "Domain/Faces.h"

#include "Spline/Grid.h"
#include "Spline/Refine.h"
#include "Spline/Simplex.h"

namespace igapml::domain {

CellSides::CellSides(const meshing::Cells& cells) {
  bases_[1] = spline::uniformBasis(cells.degree, 1);
  if (cells.dimension == 2) {
    expansion_.setIdentity(cells.degree + 1, cells.degree + 1);
    return;
  }
  bases_[0] = bases_[1];
  const spline::Parameters grid = spline::greville(bases_);
  Eigen::Matrix3Xd points(3, spline::product(spline::extentsOf(grid)));
  spline::forEachIndex(spline::extentsOf(grid), [&](spline::Extents at, int flat) {
    points.col(flat) << grid[0][at[0]] * (1 - grid[1][at[1]]), grid[1][at[1]], 0;
  });
  expansion_ = spline::interpolate(bases_, spline::bernstein(2, cells.degree, points)).transpose();
  expansion_ = (expansion_.array() > 1e-9).select(expansion_, 0);
  expansion_.array().colwise() /= expansion_.rowwise().sum().array().eval();
}

spline::Patch CellSides::patch(const Eigen::Matrix3Xd& points) const {
  const Eigen::Matrix3Xd net = points * expansion_.transpose();
  return {bases_, net.colwise().homogeneous()};
}

std::vector<Face> facesOf(const Domain& domain, const std::function<bool(int)>& wanted) {
  std::vector<Face> faces;
  for (int b = 0; b < count(domain.blocks); ++b) {
    if (const Block& block = domain.blocks[b]; block.onBody && wanted(block.part)) {
      faces.push_back({spline::side(block.patch, 2, 0), block.part, b});
    }
  }
  if (const meshing::Cells& cells = domain.cells; domain.meshed()) {
    const CellSides sides(cells);
    for (int f = 0; f < count(cells.parts); ++f) {
      if (wanted(cells.tagOf(f))) {
        faces.push_back(
            {sides.patch(cells.points(Eigen::all, cells.faces.col(f))), cells.tagOf(f), -1, f});
      }
    }
  }
  return faces;
}

std::vector<Face> outermostFaces(const Domain& domain) {
  return facesOf(
      domain, [&](int tag) { return domain.hostOf(domain.outsideOf(tag)) == meshing::openFluid; });
}

} // namespace igapml::domain
