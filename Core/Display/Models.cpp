#include "Display/Pictures.h"

#include "Display/Canvas.h"
#include "Display/Lattice.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Numbering.h"

namespace igapml::display {
namespace {

/// With the value zero at each point.
void addBareCells(Canvas& canvas, CellChoice choice) {
  const domain::Domain& domain = canvas.domain;
  const Eigen::MatrixXcd zero = Eigen::MatrixXcd::Zero(domain.cells.points.cols(), 1);
  addLattices(canvas, choice, {domain, domain.layerBasis, {}, [&](int) -> const Eigen::MatrixXcd& {
                                 return zero;
                               }});
}

} // namespace

Mesh drawDomain(const domain::Domain& domain) {
  // A coarse mesh shows how the error varies within its elements; a fine one shows the elements.
  // Tetrahedra cost far more to make than blocks do, and few follow a curved surface.
  const Wish wish{
      .withLayer = true, .leastParts = 4, .budget = domain.cells.dimension == 3 ? 2e5 : 6e4};
  Canvas canvas(domain, chooseDensity(domain, domain.layerBasis, wish));
  for (const domain::Block& block : domain.blocks) {
    addBlock(canvas, block, domain::fieldBases(domain, block, domain.layerBasis), false,
             [&](const spline::Parameters& grid) {
               const spline::Extents extents = spline::extentsOf(grid);
               Eigen::RowVectorXcd errors = Eigen::RowVectorXcd::Zero(spline::product(extents));
               if (block.roles[2] == domain::Role::Layer) {
                 errors(spline::sideIndices(extents, 2, 1)) =
                     domain::normalErrors(block, grid).transpose();
               }
               return fem::Samples{spline::positions(block.patch, grid), errors};
             });
  }
  // Cells have no such error.
  addBareCells(canvas, CellChoice::All);
  Mesh::Array errors{"NormalError", {}, {}};
  for (const Complex value : canvas.values) {
    errors.values.push_back(value.real());
  }
  canvas.mesh.pointArrays.push_back(std::move(errors));
  return std::move(canvas.mesh);
}

Mesh drawSurfaces(const domain::Domain& domain) {
  const Density density = chooseDensity(domain, domain.layerBasis,
                                        {.leastParts = 12, .leastAzimuths = 240, .budget = 8e6});
  Canvas canvas(domain, {density.parts, density.azimuths, density.points / (density.parts + 1)});
  for (const domain::Block& block : domain.blocks) {
    if (block.onBody) {
      addBlock(canvas, block, domain::fieldBases(domain, block, domain.layerBasis), true,
               [&](const spline::Parameters& grid) {
                 return fem::Samples{
                     spline::positions(block.patch, grid),
                     Eigen::RowVectorXcd::Zero(spline::product(spline::extentsOf(grid)))};
               });
    }
  }
  addBareCells(canvas, CellChoice::Faces);
  return std::move(canvas.mesh);
}

} // namespace igapml::display
