#include "Domain/Layer/Directions.h"

#include "Base/Parallel.h"
#include "Geometry/Samples.h"
#include "Spline/LeastSquares.h"
#include "Spline/Refine.h"

namespace igapml::domain {
namespace {

/// What brings interpolated directions nearest, over the whole surface, to the exact normals plus
/// `tilts`. Both lists hold control values.
Eigen::Matrix3Xd correction(const LoftSurface& surface, const std::vector<spline::Patch>& mesh,
                            const geometry::Nodes& nodes,
                            const std::vector<Eigen::Matrix3Xd>& interpolated,
                            const std::vector<Eigen::Matrix3Xd>& tilts) {
  std::vector<spline::FitPatch> parts(mesh.size());
  std::vector<Eigen::MatrixXd> moments(mesh.size());
  Eigen::VectorXd norms(mesh.size());
  parallelFor(count(mesh), [&](int p) {
    const spline::Patch& patch = mesh[p];
    const spline::TensorRule rule = spline::gaussRule(patch.bases, 1);
    const spline::Frames frames = spline::evaluate(patch, rule.parameters);
    const auto sampled = [&](const Eigen::Matrix3Xd& values) {
      return spline::positions(spline::withPoints(patch, values), rule.parameters);
    };
    const Eigen::Matrix3Xd miss =
        unitColumns(geometry::normals(surface.patches[p], rule.parameters) + sampled(tilts[p])) -
        sampled(interpolated[p]);
    const Eigen::ArrayXd areas = geometry::areaVectors(patch, frames)
                                     .colwise()
                                     .norm()
                                     .transpose()
                                     .cwiseProduct(rule.weights);
    parts[p] = {patch.bases, rule.parameters, areas / frames.weights.array().square(),
                patch.net.row(3), nodes.of[p]};
    norms[p] = miss.colwise().squaredNorm().dot(areas.matrix());
    moments[p].setZero(3, patch.size());
    spline::Grid(patch.bases, rule.parameters)
        .addTransposed(miss * (areas / frames.weights.array()).matrix().asDiagonal(), moments[p]);
  });
  Eigen::MatrixXd glued = Eigen::MatrixXd::Zero(3, nodes.size);
  for (int p = 0; p < count(mesh); ++p) {
    for (int i = 0; i < mesh[p].size(); ++i) {
      glued.col(nodes.of[p][i]) += mesh[p].weight(i) * moments[p].col(i);
    }
  }
  return spline::leastSquares(parts, glued, norms.sum(), 1e-3).coefficients;
}

} // namespace

std::vector<Sheet> fitDirections(const LoftSurface& surface, const std::vector<spline::Patch>& mesh,
                                 const Steering& steering) {
  const geometry::Nodes nodes = geometry::findNodes(mesh, surface.smooth);
  std::vector<Eigen::Matrix3Xd> normals;
  normals.reserve(mesh.size());
  for (int p = 0; p < count(mesh); ++p) {
    normals.push_back(geometry::normals(surface.patches[p], spline::greville(mesh[p].bases)));
  }
  // A meridian that meets the axis almost squarely leaves along it.
  std::vector<int> alongAxis;
  for (const geometry::Side& pole : surface.smooth.poles) {
    if (geometry::isMeridian(mesh[pole.patch])) {
      alongAxis.push_back(nodes.of[pole.patch][geometry::controlPoints(mesh, pole)[0]]);
    }
  }
  Eigen::Matrix3Xd directions = blendNormals(mesh, nodes, normals, alongAxis, steering);
  directions(1, alongAxis).setZero();
  std::vector<Eigen::Matrix3Xd> interpolated;
  std::vector<Eigen::Matrix3Xd> tilts;
  for (int p = 0; p < count(mesh); ++p) {
    const Eigen::Matrix3Xd wanted = directions(Eigen::all, nodes.of[p]);
    interpolated.push_back(spline::interpolate(mesh[p], wanted));
    // What is left of a pole's limit is no tilt.
    const bool tilted = (wanted - normals[p]).cwiseAbs().maxCoeff() > 5e-4;
    tilts.emplace_back(spline::interpolate(mesh[p], (wanted - normals[p]) * (tilted ? 1 : 0)));
  }
  directions = geometry::nodeMeans(nodes, interpolated);
  if (steering.fit == OffsetFit::LeastSquares) {
    directions += correction(surface, mesh, nodes, interpolated, tilts);
    directions(1, alongAxis).setZero();
  }
  std::vector<Sheet> sheets;
  sheets.reserve(mesh.size());
  for (int p = 0; p < count(mesh); ++p) {
    sheets.push_back({mesh[p], spline::withPoints(mesh[p], directions(Eigen::all, nodes.of[p]))});
  }
  return sheets;
}

} // namespace igapml::domain
