#include "Field/SolutionError.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Domain/Numbering.h"
#include "Domain/Sizing/Budget.h"
#include "Field/BlockField.h"
#include "Field/CellErrors.h"
#include "Field/Exact.h"
#include "Geometry/Samples.h"
#include "Spline/LeastSquares.h"

#include <Eigen/LU>

#include <optional>

namespace igapml::field {
namespace {

/// The error on a block of the fluid, or on its side on the body. A meridian's is taken at even
/// azimuths, one a row.
class Comparison {
public:
  Comparison(const helmholtz::Solution& solution, int block, const domain::Space& space,
             bool surface, const ExactField& exact)
      : field_(solution, block), patch_(solution.domain.blocks[block].patch), exact_(exact),
        axial_(solution.domain.axial), surface_(surface) {
    const Index modes = solution.field[block].cols();
    turns_ = azimuthFactors(axial_ ? static_cast<int>(modes) + 8 : 1, modes);
    fit = {field_.bases(), {}, {}, field_.weights(), space.parts[block].nodes};
    if (surface) {
      const std::vector<int> side = spline::sideIndices(spline::extentsOf(fit.bases), 2, 0);
      fit.bases[2] = {};
      fit.weights = field_.weights()(side);
      fit.nodes.clear();
      for (const int i : side) {
        fit.nodes.push_back(space.parts[block].nodes[i]);
      }
    }
    const spline::TensorRule rule = spline::gaussRule(fit.bases, 2);
    fit.parameters = rule.parameters;
    fit.measure = rule.weights;
    moments.setZero(2 * turns_.rows(), fit.weights.size());
    for (int i = 0; i < count(fit.parameters[0]); ++i) {
      addRow(i);
    }
    moments *= fit.weights.asDiagonal();
  }

  Norms norms = Norms::Zero();
  spline::FitPatch fit;
  /// The error's integrals against the functions.
  Eigen::MatrixXd moments;

private:
  void addRow(int row) {
    const spline::Parameters parameters{std::vector{fit.parameters[0][row]}, fit.parameters[1],
                                        surface_ ? std::vector{0.0} : fit.parameters[2]};
    const spline::Frames frames = spline::evaluate(patch_, parameters);
    const spline::Grid grid(field_.bases(), parameters);
    const Eigen::MatrixXcd modes = field_.values(grid, frames);
    Eigen::MatrixXcd errors = turns_ * modes;
    std::array<Eigen::MatrixXcd, 3> slopes;
    for (int d = 0; d < 3 && !surface_; ++d) {

      slopes[d] = turns_ * (axial_ && d == 0
                                ? Eigen::MatrixXcd(azimuthSlopes(modes.rows()).asDiagonal() * modes)
                                : field_.slopes(grid, frames, modes, d));
    }
    const auto azimuths = static_cast<double>(turns_.rows());
    for (int q = 0; q < frames.size(); ++q) {
      Eigen::Matrix3d jacobian = frames.jacobian(q);
      if (axial_) {
        jacobian.col(0) = frames.positions(1, q) * Vector3::UnitZ();
      }
      double& measure = fit.measure[static_cast<Index>(row) * frames.size() + q];
      measure *=
          (surface_ ? jacobian.col(0).cross(jacobian.col(1)).norm() : jacobian.determinant()) /
          azimuths;
      const Eigen::Matrix3d toGradient = jacobian.inverse().transpose();
      for (int j = 0; j < turns_.rows(); ++j) {
        const Eigen::Matrix3d turn =
            axial_ ? Eigen::AngleAxisd(2 * pi * j / azimuths, Vector3::UnitX()).matrix()
                   : Eigen::Matrix3d::Identity();
        const helmholtz::Pressure truth = exact_(turn * frames.positions.col(q));
        errors(j, q) -= truth.value;
        norms.head<2>() +=
            measure * Eigen::Array2d(std::norm(errors(j, q)), std::norm(truth.value));
        if (!surface_) {
          const ComplexVector3 own(slopes[0](j, q), slopes[1](j, q), slopes[2](j, q));
          norms[2] += measure * (turn * toGradient * own - truth.gradient).squaredNorm();
          norms[3] += measure * truth.gradient.squaredNorm();
        }
      }
      errors.col(q) *= measure / frames.weights[q];
      measure /= frames.weights[q] * frames.weights[q];
    }
    spline::Grid(fit.bases, parameters).addTransposed(helmholtz::asReal(errors), moments);
  }

  BlockField field_;
  const spline::Patch& patch_;
  const ExactField& exact_;
  bool axial_;
  bool surface_;
  Eigen::MatrixXcd turns_;
};

/// The norms, and the squared error that the best function of the space would leave.
std::pair<Norms, double> compare(const helmholtz::Solution& solution, const domain::Space& space,
                                 bool surface, const ExactField& exact) {
  if (solution.domain.meshed()) {
    return compareOnCells(solution, surface, exact);
  }
  std::vector<int> blocks;
  double bytes = 0;
  for (int b = 0; b < count(solution.domain.blocks); ++b) {
    const domain::Block& block = solution.domain.blocks[b];
    if (block.region == meshing::openFluid && (surface ? block.onBody : !block.absorbs())) {
      blocks.push_back(b);
      const double points = std::pow(solution.layerBasis.degree + 2, solution.domain.axial ? 2 : 3);
      bytes += 16 * points * static_cast<double>(solution.field[b].size()) *
               (solution.domain.axial ? 4 : 1);
    }
  }
  domain::explainingSize(solution.domain, [&] {
    requireFreeMemory(bytes, "Measuring the error needs",
                      "Use a coarser mesh or a lower frequency.");
  });
  std::vector<std::optional<Comparison>> parts(blocks.size());
  parallelFor(count(blocks),
              [&](int n) { parts[n].emplace(solution, blocks[n], space, surface, exact); });
  Norms norms = Norms::Zero();
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(parts.front()->moments.rows(), space.size());
  std::vector<spline::FitPatch> fits;
  for (auto& part : parts) {
    norms += part->norms;
    for (int i = 0; i < count(part->fit.nodes); ++i) {
      moments.col(part->fit.nodes[i]) += part->moments.col(i);
    }
    fits.push_back(std::move(part->fit));
  }
  // The solution is in the space, so the best fit to its error leaves what the best fit to the
  // exact field does, and loses fewer digits.
  return {norms, spline::leastSquares(fits, std::move(moments), norms[0], 1e-4).remainder};
}

} // namespace

Table solutionError(const helmholtz::Solution& solution, const Monitor& monitor) {
  const ExactField exact = exactField(solution);
  const domain::Space space = domain::makeSpace(solution.domain, solution.layerBasis);
  monitor.progress(0, "Comparing the field in the fluid");
  const auto [volume, bestInVolume] = compare(solution, space, false, exact);
  monitor.progress(0.9, "Comparing the field on the body");
  const auto [surface, bestOnSurface] = compare(solution, space, true, exact);
  const double k = solution.domain.wavenumber(solution.responses[solution.shown].frequency);
  const auto unknowns = solution.figures.numbers.find("Unknowns");
  return {
      {{"Unknowns", {unknowns == solution.figures.numbers.end() ? space.size() : unknowns->second}},
       {"EnergyError",
        {std::sqrt((volume[2] + k * k * volume[0]) / (volume[3] + k * k * volume[1]))}},
       {"VolumeError", {std::sqrt(volume[0] / volume[1])}},
       {"SurfaceError", {std::sqrt(surface[0] / surface[1])}},
       {"BestVolumeError", {std::sqrt(bestInVolume / volume[1])}},
       {"BestSurfaceError", {std::sqrt(bestOnSurface / surface[1])}}}};
}

} // namespace igapml::field
