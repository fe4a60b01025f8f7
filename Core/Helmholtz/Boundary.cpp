#include "Helmholtz/Boundary.h"

#include "Geometry/Samples.h"
#include "Spline/Quadrature.h"

namespace igapml::helmholtz {
namespace {

constexpr int pointsInStrip = 2048;

template <class Vector, class Part>
void append(Vector& vector, const Part& part) {
  vector.conservativeResize(vector.size() + part.size());
  vector.tail(part.size()) = part;
}

} // namespace

Eigen::MatrixXd asReal(const Eigen::MatrixXcd& matrix) {
  return Eigen::MatrixXd::Map(reinterpret_cast<const double*>(matrix.data()), 2 * matrix.rows(),
                              matrix.cols());
}

Eigen::MatrixXcd asComplex(const Eigen::MatrixXd& matrix) {
  return Eigen::MatrixXcd::Map(reinterpret_cast<const Complex*>(matrix.data()), matrix.rows() / 2,
                               matrix.cols());
}

Boundary::Boundary(const domain::Domain& domain) {
  std::vector<spline::Patch> faces;
  int functions = 0;
  for (const domain::Block& block : domain.blocks) {
    if (block.onBody) {
      faces.push_back(spline::side(block.patch, 2, 0));
      functions += faces.back().size();
    }
  }
  // More points cost a small mesh nothing, and its elements are the most curved.
  const int extra = domain.axial || functions < 3000 ? 2 : 1;
  std::vector<spline::TensorRule> rules;
  Index total = 0;
  for (const spline::Patch& face : faces) {
    rules.push_back(spline::gaussRule(face.bases, std::max(extra, 4 - face.bases[1].degree)));
    total += rules.back().weights.size();
  }
  points.resize(3, total);
  areas.resize(3, total);
  int next = 0;
  for (int f = 0; f < count(faces); ++f) {
    const spline::Parameters& all = rules[f].parameters;
    const spline::Frames frames = spline::evaluate(faces[f], all);
    points.middleCols(next, frames.size()) = frames.positions;
    areas.middleCols(next, frames.size()) =
        geometry::areaVectors(faces[f], frames) * rules[f].weights.asDiagonal();
    append(inverseWeights, frames.weights.cwiseInverse());
    const int rows = std::max(1, pointsInStrip / count(all[1]));
    for (int row = 0; row < count(all[0]); row += rows) {
      const spline::Parameters some{
          std::vector(all[0].begin() + row, all[0].begin() + std::min(row + rows, count(all[0]))),
          all[1], all[2]};
      strips.push_back({spline::Grid(faces[f].bases, some), next, count(some[0]) * count(some[1]),
                        static_cast<int>(weights.size()), faces[f].size()});
      next += strips.back().points;
    }
    append(weights, faces[f].net.row(3).transpose());
  }
  if (domain.axial) {
    areas = areas * (2 * pi * points.row(1)).asDiagonal();
  }
  // A closed surface's area vectors sum to zero. What the rule leaves would be a false monopole,
  // which at low frequency outgrows the echo.
  const Eigen::RowVectorXd sizes = areas.colwise().norm();
  Vector3 excess = areas.rowwise().sum();
  excess.y() *= domain.axial ? 0 : 1;
  areas -= excess * (sizes / sizes.sum());
}

std::vector<int> Boundary::nodesIn(const domain::Domain& domain, const domain::Space& space) {
  std::vector<int> nodes;
  for (int b = 0; b < count(domain.blocks); ++b) {
    if (domain.blocks[b].onBody) {
      for (const int i : spline::sideIndices(space.parts[b].extents(), 2, 0)) {
        nodes.push_back(space.parts[b].nodes[i]);
      }
    }
  }
  return nodes;
}

void Boundary::addTested(const Strip& strip, Eigen::MatrixXd values, Eigen::MatrixXd& sums) const {
  values *= inverseWeights.segment(strip.firstPoint, strip.points).asDiagonal();
  strip.grid.addTransposed(std::move(values),
                           sums.middleCols(strip.firstFunction, strip.functions));
}

Eigen::MatrixXcd Boundary::tested(const Eigen::MatrixXcd& values) const {
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2 * values.rows(), weights.size());
  for (const Strip& strip : strips) {
    addTested(strip, asReal(values.middleCols(strip.firstPoint, strip.points)), sums);
  }
  return asComplex(sums * weights.asDiagonal());
}

Eigen::MatrixXcd Boundary::sampled(const Coefficients& trace) const {
  Eigen::MatrixXcd all(trace[0].cols(), weights.size());
  Index next = 0;
  for (const Eigen::MatrixXcd& part : trace) {
    all.middleCols(next, part.rows()) = part.transpose();
    next += part.rows();
  }
  const Eigen::MatrixXd weighted = asReal(all) * weights.asDiagonal();
  Eigen::MatrixXcd values(all.rows(), size());
  for (const Strip& strip : strips) {
    values.middleCols(strip.firstPoint, strip.points) =
        asComplex(strip.grid.apply(weighted.middleCols(strip.firstFunction, strip.functions)));
  }
  return values * inverseWeights.asDiagonal();
}

} // namespace igapml::helmholtz
