#include "Spline/LeastSquares.h"

#include "Base/Parallel.h"
#include "Spline/LineSolver.h"
#include <Eigen/Cholesky>

namespace igapml::spline {
namespace {

/// A patch's mass matrix, and an inverse that is exact for an affine patch: the Kronecker product
/// of the directions' inverses, scaled to the true row sums.
class PatchMass {
public:
  explicit PatchMass(const FitPatch& patch) : patch_(&patch), grid_(patch.bases, patch.parameters) {
    for (const Basis& basis : patch.bases) {
      lines_.push_back(LineSolver::mass(basis));
    }
    rowSums = multiply(Eigen::MatrixXd::Ones(1, patch.weights.size())).transpose();
  }

  [[nodiscard]] Eigen::MatrixXd multiply(const Eigen::MatrixXd& local) const {
    Eigen::MatrixXd product = Eigen::MatrixXd::Zero(local.rows(), local.cols());
    grid_.addTransposed(
        grid_.apply(local * patch_->weights.asDiagonal()) * patch_->measure.asDiagonal(), product);
    return product * patch_->weights.asDiagonal();
  }

  /// A function that patches share is divided among them by `gluedSums`, the whole row sums.
  void share(const Eigen::VectorXd& gluedSums) {
    scale_.resize(rowSums.size());
    forEachIndex(extentsOf(patch_->bases), [&](Extents at, int flat) {
      double integral = 1;
      for (int d = 0; d < 3; ++d) {
        const Basis& basis = patch_->bases[d];
        integral *=
            (basis.knots[at[d] + basis.degree + 1] - basis.knots[at[d]]) / (basis.degree + 1);
      }
      scale_[flat] = std::sqrt(integral * rowSums[flat]) / gluedSums[patch_->nodes[flat]];
    });
  }

  [[nodiscard]] Eigen::MatrixXd divide(const Eigen::MatrixXd& local) const {
    Eigen::MatrixXd result = local * scale_.asDiagonal();
    for (int d = 0; d < 3; ++d) {
      lines_[d].solve(result, extentsOf(patch_->bases), d);
    }
    return result * scale_.asDiagonal();
  }

  Eigen::VectorXd rowSums;

private:
  const FitPatch* patch_;
  Grid grid_;
  std::vector<LineSolver> lines_;
  Eigen::VectorXd scale_;
};

} // namespace

linear::Projection leastSquares(const std::vector<FitPatch>& patches,
                                const Eigen::MatrixXd& moments, double squaredNorm, double gain) {
  std::vector<PatchMass> masses(patches.begin(), patches.end());
  Eigen::VectorXd gluedSums = Eigen::VectorXd::Zero(moments.cols());
  for (int p = 0; p < count(patches); ++p) {
    for (int i = 0; i < count(patches[p].nodes); ++i) {
      gluedSums[patches[p].nodes[i]] += masses[p].rowSums[i];
    }
  }
  for (PatchMass& mass : masses) {
    mass.share(gluedSums);
  }
  const auto overPatches = [&](auto operation) -> linear::ColumnMap<double> {
    return [&, operation](const auto& glued, auto sum) {
      std::vector<Eigen::MatrixXd> parts(patches.size());
      parallelFor(count(patches), [&](int p) {
        parts[p] = (masses[p].*operation)(glued(Eigen::all, patches[p].nodes));
      });
      sum.setZero();
      for (int p = 0; p < count(patches); ++p) {
        for (int i = 0; i < count(patches[p].nodes); ++i) {
          sum.col(patches[p].nodes[i]) += parts[p].col(i);
        }
      }
    };
  };
  return linear::conjugateGradients(overPatches(&PatchMass::multiply),
                                    overPatches(&PatchMass::divide), moments, squaredNorm, gain);
}

FittedCurve fitCurve(const Basis& basis, const std::vector<double>& along,
                     const Eigen::Matrix3Xd& points, double endWeight) {
  const Sampling sampling(basis, along);
  const int order = sampling.order;
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(basis.size(), basis.size());
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(basis.size(), 3);
  for (int q = 0; q < count(along); ++q) {
    const int first = sampling.offset + sampling.first[q];
    const auto values = sampling.values.col(q);
    const double weight = q == 0 || q + 1 == count(along) ? endWeight : 1;
    gram.block(first, first, order, order).noalias() += weight * values * values.transpose();
    moments.middleRows(first, order).noalias() += weight * values * points.col(q).transpose();
  }
  const Eigen::Matrix3Xd net = gram.ldlt().solve(moments).transpose();
  const Patch curve{{Basis{}, basis, Basis{}}, net.colwise().homogeneous()};
  return {curve, (positions(curve, {{{0.5}, along, {0.5}}}) - points).colwise().norm().maxCoeff()};
}

} // namespace igapml::spline
