#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/SurfaceQuadrature.h"
#include "Field/Shown.h"
#include "Field/Verification/Comparison.h"
#include "Spline/LeastSquares.h"

namespace igapml::field {
namespace {

/// The error on a block of the fluid, or on its side on the body.
struct BlockErrors {
  Norms norms = Norms::Zero();
  spline::FitPatch fit;
  /// Its integrals against the functions, as real rows.
  Eigen::MatrixXd moments;
};

spline::FitPatch fitPatchOf(const domain::Numbering::OnBlock& own, bool surface) {
  spline::FitPatch fit{own.bases, {}, {}, own.weights, own.dofs};
  if (surface) {
    const std::vector<int> side = spline::sideIndices(own.extents(), 2, 0);
    fit.bases[2] = {};
    fit.weights = own.weights(side);
    fit.nodes.clear();
    for (const int i : side) {
      fit.nodes.push_back(own.dofs[i]);
    }
  }
  const spline::TensorRule rule = spline::gaussRule(fit.bases, 2);
  fit.parameters = rule.parameters;
  fit.measure = rule.weights;
  return fit;
}

BlockErrors errorsOn(const fem::BlockFunction& field, Comparison comparison, spline::FitPatch fit,
                     bool surface) {
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(2 * comparison.azimuths(), fit.weights.size());
  const Index perRow = fit.measure.size() / count(fit.parameters[0]);
  for (Index row = 0; row < count(fit.parameters[0]); ++row) {
    const spline::Parameters parameters{std::vector{fit.parameters[0][row]}, fit.parameters[1],
                                        surface ? std::vector{0.0} : fit.parameters[2]};
    auto measure = fit.measure.segment(row * perRow, perRow);
    const auto [errors, measures] =
        comparison.add(field.sample(parameters, surface ? 2 : 3), measure);
    // The fit's functions are w N / W.
    const spline::Grid grid(fit.bases, parameters);
    const Eigen::VectorXd weights = grid.apply(fit.weights.transpose()).transpose();
    grid.addTransposed(fem::asReal(errors) * measures.cwiseQuotient(weights).asDiagonal(), moments);
    measure = measures.cwiseQuotient(weights.cwiseAbs2());
  }
  moments *= fit.weights.asDiagonal();
  return {comparison.norms, std::move(fit), std::move(moments)};
}

} // namespace

Compared compareOnBlocks(const helmholtz::Solution& solution, const domain::Numbering& numbering,
                         bool surface, const ExactField& exact) {
  const domain::Domain& domain = solution.domain;
  const Comparison start(domain, solution.field[0].cols(), exact);
  std::vector<int> blocks;
  double bytes = 0;
  for (int b = 0; b < count(domain.blocks); ++b) {
    const domain::Block& block = domain.blocks[b];
    if (block.region == meshing::openFluid && (surface ? block.onBody : !block.absorbs())) {
      blocks.push_back(b);
      // The fit holds the error at every point and azimuth, a few times over.
      double points = 1;
      for (const spline::Basis& basis : numbering.blocks[b].bases) {
        points *= basis.absent() ? 1 : (basis.degree + 2.0) * spline::elementCount(basis);
      }
      bytes += 4 * sizeof(Complex) * points * static_cast<double>(start.azimuths());
    }
  }
  domain::explainingSize(domain, [&] {
    requireFreeMemory(bytes, "Measuring the error needs",
                      "Use a coarser mesh or a lower frequency.");
  });
  const fem::Function field = shownField(solution);
  std::vector<BlockErrors> parts(blocks.size());
  parallelFor(count(blocks), [&](int n) {
    parts[n] = errorsOn(field.onBlock(blocks[n]), start,
                        fitPatchOf(numbering.blocks[blocks[n]], surface), surface);
  });
  Norms norms = Norms::Zero();
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(2 * start.azimuths(), numbering.size());
  std::vector<spline::FitPatch> fits;
  for (BlockErrors& part : parts) {
    norms += part.norms;
    for (int i = 0; i < count(part.fit.nodes); ++i) {
      moments.col(part.fit.nodes[i]) += part.moments.col(i);
    }
    part.moments.resize(0, 0);
    fits.push_back(std::move(part.fit));
  }
  return {norms, spline::leastSquares(fits, moments, norms[0], bestFitGain).remainder};
}

} // namespace igapml::field
