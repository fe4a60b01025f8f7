#include "Fem/Assembly/CellKernel.h"

namespace igapml::fem {
namespace {

constexpr std::array<std::array<TensorEntry, 3>, 3> tensorEntries{
    {{T00, T01, T02}, {T01, T11, T12}, {T02, T12, T22}}};
constexpr int tensorSize = 6;
/// Control points that are so near their places on a straight cell are off them only by rounding.
constexpr double straightness = 1e-11;

void setLane(PointGeometry& point, int lane, const Eigen::Matrix3d& jacobian, double volume,
             double radius, int dimension) {
  const Eigen::Matrix3d inverse = jacobian.inverse();
  point.volume.real[lane] = volume;
  point.radius.real[lane] = radius;
  for (int a = 0; a < dimension; ++a) {
    for (int b = a; b < dimension; ++b) {
      point.metric[tensorEntries[a][b]].real[lane] = volume * inverse.row(a).dot(inverse.row(b));
    }
  }
}

} // namespace

CellKernel::CellKernel(const Space& space)
    : dimension_(space.domain.cells.dimension), measure_(space.symmetry.measure()),
      rule_(spline::simplexRule(dimension_, space.domain.cells.degree + 4 - dimension_)),
      geometry_(space.domain.cells.nodes.rows(), (dimension_ + 1) * rule_.weights.size()),
      expansion_(space.sideExpansion()) {
  const Index points = rule_.weights.size();
  for (int kind = 0; kind <= dimension_; ++kind) {
    geometry_.middleCols(kind * points, points) =
        spline::bernstein(dimension_, space.domain.cells.degree, rule_.points, kind - 1);
  }
  table_ = space.simplexFunctions(dimension_) * geometry_;
  if (dimension_ < 3) {
    return;
  }
  lattice_ = spline::latticePoints(3, space.domain.cells.degree);
  unitMatrices_.setZero(table_.rows() * table_.rows(), tensorSize + 1);
  const auto integral = [&](int test, int trial) -> Eigen::VectorXd {
    return (tableOf(test) * rule_.weights.asDiagonal() * tableOf(trial).transpose()).reshaped();
  };
  unitMatrices_.col(tensorSize) = integral(0, 0);
  for (int a = 0; a < 3; ++a) {
    for (int b = 0; b < 3; ++b) {
      unitMatrices_.col(tensorEntries[a][b]) += integral(a + 1, b + 1);
    }
  }
}

std::optional<Eigen::MatrixXcd> CellKernel::straightCell(const Eigen::Matrix3Xd& net,
                                                         const Integrand& integrand) const {
  if (dimension_ < 3) {
    return std::nullopt;
  }
  const Eigen::Matrix3Xd offsets = net.colwise() - net.col(0);
  Eigen::Matrix3d jacobian;
  for (int d = 0; d < 3; ++d) {
    Index corner = 0;
    lattice_.row(d).maxCoeff(&corner);
    jacobian.col(d) = offsets.col(corner);
  }
  const Eigen::Matrix3d inverse = jacobian.inverse();
  if (!((inverse * offsets - lattice_).cwiseAbs().maxCoeff() < straightness)) {
    return std::nullopt;
  }
  std::array<PointGeometry, 1> geometry{};
  for (int lane = 0; lane < laneCount; ++lane) {
    setLane(geometry[0], lane, jacobian, jacobian.determinant(), net(1, 0), 3);
  }
  std::array<PointForm, 1> form{};
  integrand.evaluate(geometry, form);
  Eigen::VectorXcd factors(tensorSize + 1);
  for (int entry = 0; entry <= tensorSize; ++entry) {
    factors[entry] = (entry < tensorSize ? form[0].derivatives[entry] : form[0].values)[0];
  }
  Eigen::MatrixXcd matrix(table_.rows(), table_.rows());
  matrix.reshaped() = unitMatrices_ * factors.real();
  if (!integrand.real()) {
    matrix.reshaped() += imaginaryUnit * (unitMatrices_ * factors.imag());
  }
  return matrix;
}

std::vector<PointGeometry> CellKernel::geometryOf(const Eigen::Matrix3Xd& net) const {
  const int points = count(rule_.weights);
  // Measured from a corner, a small cell far from the origin keeps its digits.
  const Eigen::Matrix3Xd frames = (net.colwise() - net.col(0)) * geometry_;
  std::vector<PointGeometry> geometry(roundedToLanes(points) / laneCount);
  for (int q = 0; q < laneCount * count(geometry); ++q) {
    // Spare lanes repeat the last point.
    const int own = std::min(q, points - 1);
    Eigen::Matrix3d jacobian = Eigen::Matrix3d::Identity();
    for (int d = 0; d < dimension_; ++d) {
      jacobian.col(d) = frames.col((d + 1) * points + own);
    }
    const double radius = net(1, 0) + frames(1, own);
    const double volume = rule_.weights[own] * jacobian.determinant() * measure_.at(radius);
    setLane(geometry[q / laneCount], q % laneCount, jacobian, volume, radius, dimension_);
  }
  return geometry;
}

Eigen::MatrixXcd CellKernel::cell(const Eigen::Matrix3Xd& net, const Integrand& integrand) const {
  if (std::optional<Eigen::MatrixXcd> matrix = straightCell(net, integrand)) {
    return std::move(*matrix);
  }
  const std::vector<PointGeometry> geometry = geometryOf(net);
  std::vector<PointForm> forms(geometry.size());
  integrand.evaluate(geometry, forms);

  // With B the table and D the forms, the matrix is B D B^T: one product for each part of D.
  const Index points = rule_.weights.size();
  const auto productWith = [&](Lanes ComplexLanes::*part) -> Eigen::MatrixXd {
    const auto along = [&](const auto& entryOf) {
      return Eigen::VectorXd(Eigen::VectorXd::NullaryExpr(points, [&](Index q) -> double {
        return (entryOf(forms[q / laneCount]).*part)[q % laneCount];
      }));
    };
    Eigen::MatrixXd weighted = Eigen::MatrixXd::Zero(table_.rows(), table_.cols());
    // The kinds that D does not touch are left out of the product.
    int firstKind = dimension_ + 1;
    int lastKind = 0;
    const auto add = [&](int test, int trial, const Eigen::VectorXd& entries) {
      if (!entries.isZero(0)) {
        weighted.middleCols(test * points, points) += tableOf(trial) * entries.asDiagonal();
        firstKind = std::min(firstKind, test);
        lastKind = std::max(lastKind, test);
      }
    };
    add(0, 0, along([](const PointForm& form) -> const ComplexLanes& { return form.values; }));
    for (int a = 0; a < dimension_; ++a) {
      for (int b = 0; b < dimension_; ++b) {
        add(a + 1, b + 1, along([&](const PointForm& form) -> const ComplexLanes& {
              return form.derivatives[tensorEntries[a][b]];
            }));
      }
    }
    const Index columns = std::max(0, lastKind + 1 - firstKind) * points;
    Eigen::MatrixXd lower = Eigen::MatrixXd::Zero(table_.rows(), table_.rows());
    lower.triangularView<Eigen::Lower>() +=
        table_.middleCols(firstKind * points, columns) *
        weighted.middleCols(firstKind * points, columns).transpose();
    return lower.selfadjointView<Eigen::Lower>();
  };
  Eigen::MatrixXcd matrix = productWith(&ComplexLanes::real);
  if (!integrand.real()) {
    matrix.imag() = productWith(&ComplexLanes::imag);
  }
  return matrix;
}

Eigen::MatrixXcd CellKernel::prism(const BlockKernel& kernel, const Tile& tile) const {
  const ElementRange& first = *tile[0];
  const ElementRange& second = *tile[1];
  const ElementRange& radial = *tile[2];
  const Index length = 2L * kernel.imaginaryOffset();
  const Index own = expansion_.cols();
  // The kernel's half B, with first its trial and then its test functions made the triangle's.
  Eigen::MatrixXd row(length, expansion_.rows());
  Eigen::MatrixXd halfway(length * own, expansion_.rows());
  const spline::Extents square{first.functions, second.functions, 1};
  spline::forEachIndex(square, [&](spline::Extents test, int a) {
    spline::forEachIndex(square, [&](spline::Extents trial, int b) {
      row.col(b) = Eigen::VectorXd::Map(
          kernel.half(first.pair(test[0], trial[0]), second.pair(test[1], trial[1])), length);
    });
    Eigen::MatrixXd::Map(halfway.col(a).data(), length, own).noalias() = row * expansion_;
  });
  const Eigen::MatrixXd half = halfway * expansion_;

  // A line has one more function, which the outer boundary holds at zero.
  const Index line = radial.functions + 1;
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(own * line, own * line);
  spline::forEachIndex({static_cast<int>(own), static_cast<int>(own), radial.functions},
                       [&](spline::Extents at, int) {
                         const auto [test, trial, k] = at;
                         for (int l = radial.lowest[k]; l <= radial.highest[k]; ++l) {
                           const Index entry = trial * length + radial.pair(k, l);
                           matrix(trial * line + l, test * line + k) = {
                               half(entry, test), half(entry + length / 2, test)};
                         }
                       });
  return matrix + matrix.transpose();
}

} // namespace igapml::fem
