#include "Meshing/Surface/CurvedSurface.h"

#include "Base/Parallel.h"
#include "Meshing/Lattices.h"

#include <Eigen/SparseCholesky>

namespace igapml::meshing {
namespace {

/// Segments or triangles to be fitted.
struct Pieces {
  int dimension = 0;
  /// The quadrature's points along each direction.
  int order = 0;
  std::vector<Eigen::VectorXi> nodes;
  std::vector<double> weights;
  /// The step from a piece's point, at the given coordinates, to the surface.
  std::function<Vector3(int, const Vector3&, const Vector3&)> miss;
};

/// Moves the nodes that are not fixed, and then fixes them.
void fitPieces(const Pieces& pieces, int degree, int rounds, std::vector<bool>& fixed,
               Eigen::Matrix3Xd& points) {
  std::vector<int> unknowns(fixed.size(), -1);
  std::vector<int> moving;
  for (const Eigen::VectorXi& nodes : pieces.nodes) {
    for (const int node : nodes) {
      if (!fixed[node]) {
        fixed[node] = true;
        unknowns[node] = count(moving);
        moving.push_back(node);
      }
    }
  }
  if (moving.empty()) {
    return;
  }
  const spline::SimplexRule rule = spline::simplexRule(pieces.dimension, pieces.order);
  const Eigen::MatrixXd values = spline::bernstein(pieces.dimension, degree, rule.points);
  const Eigen::MatrixXd weighted = rule.weights.asDiagonal() * values.transpose();
  const Eigen::MatrixXd mass = values * weighted;
  std::vector<Eigen::Triplet<double>> entries;
  for (int p = 0; p < count(pieces.nodes); ++p) {
    for (int i = 0; i < mass.rows(); ++i) {
      for (int j = 0; j < mass.rows(); ++j) {
        const int row = unknowns[pieces.nodes[p][i]];
        const int column = unknowns[pieces.nodes[p][j]];
        if (column >= 0 && row >= column) {
          entries.emplace_back(row, column, pieces.weights[p] * mass(i, j));
        }
      }
    }
  }
  Eigen::SparseMatrix<double> matrix(count(moving), count(moving));
  matrix.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(matrix);
  std::vector<Eigen::Matrix3Xd> loads(pieces.nodes.size());
  for (int round = 0; round < rounds; ++round) {
    parallelFor(count(loads), [&](int p) {
      Eigen::Matrix3Xd misses = points(Eigen::all, pieces.nodes[p]).eval().lazyProduct(values);
      for (Index q = 0; q < misses.cols(); ++q) {
        misses.col(q) = pieces.weights[p] * pieces.miss(p, rule.points.col(q), misses.col(q));
      }
      loads[p] = misses.lazyProduct(weighted);
    });
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(count(moving), 3);
    for (int p = 0; p < count(loads); ++p) {
      for (int i = 0; i < mass.rows(); ++i) {
        if (const int row = unknowns[pieces.nodes[p][i]]; row >= 0) {
          sums.row(row) += loads[p].col(i);
        }
      }
    }
    const Eigen::MatrixXd steps = factor.solve(sums);
    for (int row = 0; row < count(moving); ++row) {
      points.col(moving[row]) += steps.row(row);
    }
  }
}

/// No valid face has a corner without an angle, as where two creases touch. Such a corner is opened
/// a little, by turning the creases' ends toward their chords.
void openCusps(const Remesher& remesher, int degree, CurvedSurface& curved) {
  for (int k = 0; k < 3; ++k) {
    const std::vector<int> first = rowsOn(2, degree, {k, after(k)});
    const std::vector<int> second = rowsOn(2, degree, {k, before(k)});
    for (int f = 0; f < count(remesher.faces); ++f) {
      if (remesher.faces[f].spans[k].crease < 0 || remesher.faces[f].spans[before(k)].crease < 0) {
        continue;
      }
      const auto at = [&](int row) { return curved.points.col(curved.nodes(row, f)); };
      const auto straight = [&](const std::vector<int>& rows) -> Vector3 {
        return at(rows[0]) + (at(rows[degree]) - at(rows[0])) / degree;
      };
      const Triangle flat{at(first[0]), straight(first), straight(second)};
      const double share =
          areaVector({at(first[0]), at(first[1]), at(second[1])}).dot(areaVector(flat)) /
          areaVector(flat).squaredNorm();
      if (share < 0.25 && (flat[1] - flat[0]).dot(flat[2] - flat[0]) > 0) {
        at(first[1]) += (0.25 - share) / (1 - share) * (flat[1] - at(first[1]));
        at(second[1]) += (0.25 - share) / (1 - share) * (flat[2] - at(second[1]));
      }
    }
  }
}

/// Facets ripple about the smooth surface that is fitted to them. Sampled at n points in all, the
/// ripple passes for a smooth error of its own size over sqrt(n). Where it is as large as the
/// tolerance, this many points kept that to a sixth of the promise on faceted spheres.
constexpr double pointsForRipple = 12000;

int fittingOrder(const Remesher& remesher, const Target& target, int degree, double tolerance) {
  double area = 0;
  double squares = 0;
  for (const Remesher::Face& face : remesher.faces) {
    const double own = areaVector(remesher.cornersOf(face)).norm();
    area += own;
    squares += own * own;
  }
  // The large faces count most.
  const double wanted =
      target.features.ripple / tolerance * std::sqrt(pointsForRipple * squares) / area;
  return static_cast<int>(std::clamp(wanted, degree + 2.0, 4 * (degree + 2.0)));
}

/// The remesher's faces, with their nodes.
Pieces facesOf(const Remesher& remesher, const Target& target, int order, NodeNumbers& numbers) {
  Pieces faces{2, order, {}, {}, [&](int f, const Vector3&, const Vector3& point) -> Vector3 {
                 const Remesher::Face& face = remesher.faces[f];
                 const ClosestPoint closest =
                     target.nearest(point, areaVector(remesher.cornersOf(face)), face.sheet);
                 return (closest.point - point).dot(closest.normal) * closest.normal;
               }};
  for (const Remesher::Face& face : remesher.faces) {
    faces.nodes.push_back(numbers.of(face.corners));
    // A needle weighs more, since its neighbours' misses could be more than its width.
    faces.weights.push_back(1 / std::clamp(3 * face.shape, 1e-4, 1.0));
  }
  return faces;
}

} // namespace

CurvedSurface curveFaces(const Remesher& remesher, const Target& target, int degree,
                         double tolerance) {
  NodeNumbers numbers(count(remesher.vertices), degree);
  const Pieces faces =
      facesOf(remesher, target, fittingOrder(remesher, target, degree, tolerance), numbers);
  Pieces sides{1, 3 * degree, {}, {}, {}};
  std::vector<Span> spans;
  for (const Remesher::Face& face : remesher.faces) {
    for (int k = 0; k < 3; ++k) {
      if (face.spans[k].crease >= 0 && face.spans[k].wing == 0) {
        sides.nodes.push_back(numbers.of(std::array{face.corners[k], face.corners[after(k)]}));
        sides.weights.push_back(1);
        spans.push_back(face.spans[k]);
      }
    }
  }
  CurvedSurface curved{Eigen::Matrix3Xd(3, numbers.size()),
                       Eigen::MatrixXi(faces.nodes[0].size(), remesher.faces.size())};
  const Eigen::Matrix3Xd places = spline::latticePoints(2, degree);
  for (int f = 0; f < count(remesher.faces); ++f) {
    curved.nodes.col(f) = faces.nodes[f];
    for (Index n = 0; n < places.cols(); ++n) {
      curved.points.col(faces.nodes[f][n]) =
          mixed(remesher.cornersOf(remesher.faces[f]),
                {1 - places.col(n).sum(), places(0, n), places(1, n)});
    }
  }
  std::vector<bool> fixed(numbers.size());
  for (int v = 0; v < count(remesher.vertices); ++v) {
    fixed[v] = remesher.vertices[v].freedom == Remesher::Freedom::None;
  }
  // Points move only across the curve or surface, so the spacing along it stays smooth.
  sides.miss = [&](int s, const Vector3& at, const Vector3& point) -> Vector3 {
    double length = std::lerp(spans[s].from, spans[s].to, at[0]);
    Vector3 step;
    for (int round = 0; round < 3; ++round) {
      const Crease::Station station = target.features.creases[spans[s].crease].at(length);
      const double ahead = (station.point - point).dot(station.tangent);
      step = station.point - point - ahead * station.tangent;
      length -= ahead;
    }
    return step;
  };
  fitPieces(sides, degree, 3, fixed, curved.points);
  openCusps(remesher, degree, curved);
  const Blending blending(2, degree);
  for (const Eigen::VectorXi& nodes : faces.nodes) {
    blending.fill(nodes, curved.points);
  }
  fitPieces(faces, degree, 2, fixed, curved.points);
  return curved;
}

Eigen::Matrix3Xd misfitsOf(const CurvedSurface& curved, const Remesher& remesher,
                           const Target& target, int degree, double tolerance) {
  NodeNumbers numbers(count(remesher.vertices), degree + 1);
  const Pieces faces =
      facesOf(remesher, target, fittingOrder(remesher, target, degree + 1, tolerance), numbers);
  const Eigen::MatrixXd elevation = spline::elevation(2, degree);
  Eigen::Matrix3Xd same(3, numbers.size());
  for (int f = 0; f < count(faces.nodes); ++f) {
    same(Eigen::all, faces.nodes[f]) =
        curved.points(Eigen::all, curved.nodes.col(f)).eval() * elevation;
  }
  Eigen::Matrix3Xd better = same;
  std::vector<bool> fixed(numbers.size());
  fitPieces(faces, degree + 1, 1, fixed, better);
  better -= same;
  Eigen::Matrix3Xd misfits(3, elevation.cols() * count(faces.nodes));
  for (int f = 0; f < count(faces.nodes); ++f) {
    misfits.middleCols(f * elevation.cols(), elevation.cols()) = better(Eigen::all, faces.nodes[f]);
  }
  return misfits;
}

Stretches::Stretches(int degree)
    : alongFirst_(spline::bernstein(2, degree, spline::latticePoints(2, degree + 2), 0)),
      alongSecond_(spline::bernstein(2, degree, spline::latticePoints(2, degree + 2), 1)) {}

double Stretches::least(const Eigen::Matrix3Xd& net, const Vector3& flat) const {
  double stretch = 1;
  for (Index q = 0; q < alongFirst_.cols(); ++q) {
    const Vector3 first = net.lazyProduct(alongFirst_.col(q));
    const Vector3 second = net.lazyProduct(alongSecond_.col(q));
    stretch = std::min(stretch, first.cross(second).dot(flat) / flat.squaredNorm());
  }
  return stretch;
}

std::vector<Fit> measureFits(const CurvedSurface& curved, const Remesher& remesher,
                             const Target& target, int degree) {
  // Not the points of the fit itself, at which the misses are smaller.
  const spline::SimplexRule rule = spline::simplexRule(2, degree + 3);
  const Eigen::MatrixXd values = spline::bernstein(2, degree, rule.points);
  const Stretches stretches(degree);
  std::vector<Fit> fits(remesher.faces.size());
  parallelFor(count(fits), [&](int f) {
    const Eigen::Matrix3Xd net = curved.points(Eigen::all, curved.nodes.col(f));
    const Vector3 flat = areaVector(remesher.cornersOf(remesher.faces[f]));
    Fit fit{flat.norm() / 2, 0, stretches.least(net, flat)};
    for (Index q = 0; q < values.cols(); ++q) {
      const Vector3 point = net.lazyProduct(values.col(q));
      const ClosestPoint closest = target.nearest(point, flat, remesher.faces[f].sheet);
      fit.distance += 2 * rule.weights[q] * (closest.point - point).squaredNorm();
    }
    fit.distance = std::sqrt(fit.distance);
    fits[f] = fit;
  });
  return fits;
}

} // namespace igapml::meshing
