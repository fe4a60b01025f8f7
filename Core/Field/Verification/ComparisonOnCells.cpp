#include "Fem/SurfaceQuadrature.h"
#include "Field/Shown.h"
#include "Field/Verification/Comparison.h"
#include "Linear/Trilinos/Krylov.h"
#include "Spline/Simplex.h"

namespace igapml::field {

Compared compareOnCells(const helmholtz::Solution& solution, bool surface,
                        const ExactField& exact) {
  const meshing::Cells& cells = solution.domain.cells;
  const int dimension = cells.dimension - (surface ? 1 : 0);
  const spline::SimplexRule rule = spline::simplexRule(dimension, cells.degree + 2);
  const fem::SimplexPoints points(cells, surface, rule.points, true);
  const Eigen::MatrixXd nodal = spline::nodalToBernstein(dimension, cells.degree) * points.values;
  Comparison comparison(solution.domain, solution.onCells[0].cols(), exact);
  // The error's integrals against the nodal functions, azimuths x nodes, and their mass matrix.
  Eigen::MatrixXcd moments = Eigen::MatrixXcd::Zero(comparison.azimuths(), cells.points.cols());
  std::vector<Eigen::Triplet<double>> entries;
  shownField(solution).forEachSimplex(
      points, [&](const Eigen::VectorXi& nodes, int region, fem::Samples samples) {
        if (region != meshing::openFluid) {
          return;
        }
        const auto [errors, measures] = comparison.add(std::move(samples), rule.weights);
        const Eigen::MatrixXd weighted = measures.asDiagonal() * nodal.transpose();
        moments(Eigen::all, nodes) += errors * weighted;
        const Eigen::MatrixXd mass = nodal * weighted;
        for (Index n = 0; n < mass.size(); ++n) {
          entries.emplace_back(nodes[n % mass.rows()], nodes[n / mass.rows()], mass(n));
        }
      });
  Eigen::SparseMatrix<double> mass(moments.cols(), moments.cols());
  mass.setFromTriplets(entries.begin(), entries.end());
  const Eigen::VectorXd jacobi =
      mass.diagonal().unaryExpr([](double entry) { return entry > 0 ? 1 / entry : 0; });
  // Each step gains little with so rough a preconditioner, so they go on for longer.
  const linear::Projection fit =
      linear::conjugateGradients([&](const auto& x, auto y) { y = x * mass; },
                                 [&](const auto& x, auto y) { y = x * jacobi.asDiagonal(); },
                                 fem::asReal(moments), comparison.norms[0], bestFitGain / 100);
  return {comparison.norms, fit.remainder};
}

} // namespace igapml::field
