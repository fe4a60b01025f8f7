#include "Fem/Function.h"

#include "Fem/SurfaceQuadrature.h"
#include "Spline/Simplex.h"

namespace igapml::fem {

BlockFunction::BlockFunction(const domain::Block& block, spline::Bases bases,
                             const Eigen::MatrixXcd& coefficients)
    : patch_(block.patch), bases_(std::move(bases)),
      weighted_(asReal(coefficients.transpose()) *
                domain::fieldWeights(block, bases_).asDiagonal()) {}

Samples BlockFunction::sample(const spline::Parameters& parameters, int directions) const {
  spline::Frames frames = spline::evaluate(patch_, parameters);
  const spline::Grid grid(bases_, parameters);
  const auto overWeight = [&](int derivative) {
    return asComplex(grid.apply(weighted_, derivative) *
                     frames.weights.cwiseInverse().asDiagonal());
  };
  Samples samples{std::move(frames.positions), overWeight(-1)};
  for (int d = 0; d < directions; ++d) {
    if (!bases_[d].absent()) {
      samples.tangents.push_back(std::move(frames.tangents[d]));
      samples.derivatives.emplace_back(
          overWeight(d) - samples.values * frames.weightDerivatives.row(d).asDiagonal());
    }
  }
  return samples;
}

SimplexPoints::SimplexPoints(const meshing::Cells& cells, bool onFaces, const Eigen::Matrix3Xd& at,
                             bool withDerivatives)
    : faces(onFaces) {
  const int dimension = cells.dimension - (faces ? 1 : 0);
  values = spline::bernstein(dimension, cells.degree, at);
  for (int d = 0; withDerivatives && d < dimension; ++d) {
    derivatives.push_back(spline::bernstein(dimension, cells.degree, at, d));
  }
}

Function::Function(const domain::Domain& mesh, const spline::Basis& layerBasis,
                   const Coefficients& onBlocks, NodalField onCells)
    : domain(mesh), layerBasis_(layerBasis), onBlocks_(onBlocks), onCells_(std::move(onCells)) {
  for (const domain::Block& block : domain.blocks) {
    bases_.push_back(block.absorbs()
                         ? std::nullopt
                         : std::optional(domain::fieldBases(domain, block, layerBasis)));
  }
}

Eigen::RowVectorXcd Function::at(const domain::Site& site) const {
  if (const int cell = site.piece - count(domain.blocks); cell >= 0) {
    const meshing::Cells& cells = domain.cells;
    return spline::bernstein(cells.dimension, cells.degree, site.at).transpose() *
           onCells_(cells.regions[cell])(cells.nodes.col(cell), Eigen::all).eval();
  }
  const domain::Block& block = domain.blocks[site.piece];
  const spline::Bases& own = bases_[site.piece].value();
  const std::array along{spline::evaluate(own[0], site.at[0]), spline::evaluate(own[1], site.at[1]),
                         spline::evaluate(own[2], site.at[2])};
  const Eigen::MatrixXcd& coefficients = onBlocks_[site.piece];
  Eigen::RowVectorXcd sum = Eigen::RowVectorXcd::Zero(coefficients.cols());
  double weights = 0;
  spline::forEachIndex(
      {own[0].degree + 1, own[1].degree + 1, own[2].degree + 1}, [&](spline::Extents at, int) {
        double share = 1;
        spline::Extents control{};
        for (int d = 0; d < 3; ++d) {
          share *= along[d].value[at[d]];
          at[d] += along[d].first;
          control[d] = domain::isRadial(block.roles[d]) ? 0 : at[d];
        }
        share *= block.patch.weight(spline::flatIndex(block.patch.extents(), control));
        weights += share;
        sum += share * coefficients.row(spline::flatIndex(spline::extentsOf(own), at));
      });
  return sum / weights;
}

BlockFunction Function::onBlock(int block) const {
  return {domain.blocks[block], domain::fieldBases(domain, domain.blocks[block], layerBasis_),
          onBlocks_[block]};
}

void Function::forEachSimplex(const SimplexPoints& points, const SimplexVisitor& visit) const {
  const meshing::Cells& cells = domain.cells;
  const Eigen::MatrixXi& all = points.faces ? cells.faces : cells.nodes;
  for (int n = 0; n < all.cols(); ++n) {
    const int region = points.faces ? domain.outsideOf(cells.tagOf(n)) : cells.regions[n];
    const Eigen::VectorXi nodes = all.col(n);
    const Eigen::Matrix3Xd net = cells.points(Eigen::all, nodes);
    const Eigen::MatrixXcd coefficients = onCells_(region)(nodes, Eigen::all).transpose();
    Samples samples{net * points.values, coefficients * points.values};
    for (const Eigen::MatrixXd& derivatives : points.derivatives) {
      samples.tangents.emplace_back(net * derivatives);
      samples.derivatives.emplace_back(coefficients * derivatives);
    }
    visit(nodes, region, std::move(samples));
  }
}

} // namespace igapml::fem
