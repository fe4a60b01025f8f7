#include "Base/Error.h"
#include "Geometry/Samples.h"
#include "Geometry/Symmetry/Coaxial.h"
#include "Meshing/Mesher.h"
#include "Spline/Simplex.h"
#include "Support/Scenes.h"

#include <random>

namespace igapml::meshing {
namespace {

using namespace support;

Sizes planeSizes(int degree = 5, double length = 0.6) {
  return {degree, length / 2, length, {}, 0.4, 0.01, 1, 1e-5, 1e5};
}

struct PlaneCase {
  PlaneCase(std::vector<geometry::Body> bodies, Sizes given, double inside = 0)
      : sizes(std::move(given)) {
    for (geometry::Body& body : bodies) {
      body.material.kind = geometry::MaterialKind::Fluid;
    }
    const auto parts = geometry::arrange(bodies, {});
    for (const geometry::NestedSurface& part : parts) {
      parents.push_back(part.parent);
      sizes.lengthsInside.push_back(inside);
    }
    if (const auto coaxial = geometry::findCoaxial(parts, 1e-6)) {
      meridians = coaxial->meridians;
      mesh = meshMeridianPlane(meridians, parents, sizes, Eigen::Affine3d::Identity());
    }
  }

  Sizes sizes;
  std::vector<int> parents;
  std::vector<std::vector<spline::Patch>> meridians;
  Mesh mesh;
};

/// The volume that a face sweeps out from the axis, counted by its normal.
double volumeUnder(const Cells& cells, const Eigen::VectorXi& face) {
  const spline::SimplexRule rule = spline::simplexRule(1, 2 * cells.degree);
  const Eigen::Matrix3Xd net = cells.points(Eigen::all, face);
  const Eigen::ArrayXd r = net.row(1) * spline::bernstein(1, cells.degree, rule.points);
  const Eigen::ArrayXd dx = net.row(0) * spline::bernstein(1, cells.degree, rule.points, 0);
  return pi * (r * r * dx * rule.weights.array()).sum();
}

void expectFilled(const PlaneCase& made) {
  const Cells& cells = made.mesh.cells;
  const spline::SimplexRule rule = spline::simplexRule(2, 2 * cells.degree);
  const Eigen::MatrixXd values = spline::bernstein(2, cells.degree, rule.points);
  const Eigen::MatrixXd alongU = spline::bernstein(2, cells.degree, rule.points, 0);
  const Eigen::MatrixXd alongV = spline::bernstein(2, cells.degree, rule.points, 1);
  std::map<int, double> volumes;
  for (int c = 0; c < cells.size(); ++c) {
    const Eigen::Matrix3Xd net = cells.points(Eigen::all, cells.nodes.col(c));
    const Eigen::Array3Xd u = net * alongU;
    const Eigen::Array3Xd v = net * alongV;
    const Eigen::ArrayXd jacobian = u.row(0) * v.row(1) - u.row(1) * v.row(0);
    const Eigen::ArrayXd radius = net.row(1) * values;
    ASSERT_GT(jacobian.minCoeff(), 0.02 * jacobian.maxCoeff());
    ASSERT_GT(radius.minCoeff(), 0);
    volumes[cells.regions[c]] += 2 * pi * (jacobian * radius * rule.weights.array()).sum();
  }
  std::vector<double> enclosed(made.parents.size());
  for (int f = 0; f < count(cells.parts); ++f) {
    enclosed[cells.parts[f]] += volumeUnder(cells, cells.faces.col(f));
  }
  double whole = 0;
  for (const auto& face : cells.outerFaces.colwise()) {
    whole += volumeUnder(cells, face);
  }
  volumes[openFluid] -= whole;
  for (int p = 0; p < count(enclosed); ++p) {
    const geometry::Samples s = geometry::gaussSamples(made.meridians[p], 16);
    const Eigen::RowVectorXd radii = s.points.row(1);
    EXPECT_NEAR(enclosed[p], pi * radii.cwiseAbs2().cwiseProduct(s.normals.row(1)).dot(s.areas),
                made.sizes.tolerance * 2 * pi * radii.dot(s.areas));
    volumes[made.parents[p] < 0 ? openFluid : firstInterior + made.parents[p]] += enclosed[p];
    volumes[firstInterior + p] -= made.sizes.lengthsInside[p] > 0 ? enclosed[p] : 0;
  }
  for (const auto& [region, left] : volumes) {
    EXPECT_NEAR(left / whole, 0, 1e-10) << "region " << region;
  }
}

void expectRoomForLayer(const PlaneCase& made) {
  const Cells& cells = made.mesh.cells;
  const Eigen::Matrix3Xd along = spline::latticePoints(1, 12);
  const Eigen::MatrixXd values = spline::bernstein(1, cells.degree, along);
  const Eigen::MatrixXd slopes = spline::bernstein(1, cells.degree, along, 0);
  for (const auto& face : cells.outerFaces.colwise()) {
    const Eigen::Matrix3Xd x = cells.points(Eigen::all, face) * values;
    const Eigen::Matrix3Xd d = cells.directions(Eigen::all, face) * values;
    const Eigen::Matrix3Xd dx = cells.points(Eigen::all, face) * slopes;
    const Eigen::Matrix3Xd dd = cells.directions(Eigen::all, face) * slopes;
    for (Index q = 0; q < x.cols(); ++q) {
      ASSERT_NEAR(d.col(q).norm(), 1, 2e-3);
      ASSERT_GE(d(1, q), -1e-12);
      ASSERT_TRUE(x(1, q) > 0 || d(1, q) == 0);
      ASSERT_LT(angleBetween(d.col(q), Vector3::UnitZ().cross(dx.col(q))), 0.03);
      ASSERT_GE(dd.col(q).cross(d.col(q)).z(), -1e-9);
      const double clearance =
          d.col(q).dot(x.col(q)) -
          (d.col(q).transpose() * cells.points(Eigen::all, cells.faces.row(0))).maxCoeff();
      ASSERT_GT(clearance, 0.7 * made.sizes.gap);
    }
  }
}

void expectSound(const PlaneCase& made, int mostCells) {
  ASSERT_GT(made.mesh.cells.size(), 0);
  EXPECT_LT(noted(made.mesh.cells.size()), mostCells);

  EXPECT_THAT(made.mesh.warnings, testing::IsEmpty());
  expectFilled(made);
  expectRoomForLayer(made);
}

TEST(PlaneMesh, FillsRingsAtEveryDegree) {
  for (const int degree : {3, 5, 8}) {
    expectSound({{torus(2, 0.5)}, planeSizes(degree), degree == 5 ? 0.2 : 0}, 500);
  }
}

TEST(PlaneMesh, GradesTowardEdgesAndTips) {
  const PlaneCase cup({profile({0, 0, 0, 2, 3, 2, 3, 1.9, 0.1, 1.9, 0.1, 0})}, planeSizes());
  expectSound(cup, 900);
  const Cells& cells = cup.mesh.cells;
  const Eigen::VectorXd lengths = (cells.points(Eigen::all, cells.faces.row(0)) -
                                   cells.points(Eigen::all, cells.faces.row(cells.degree)))
                                      .colwise()
                                      .norm();
  // A hundredth of the wall's thickness.
  EXPECT_NEAR(lengths.minCoeff(), 1e-3, 4e-4);
  EXPECT_LT(lengths.maxCoeff(), 0.62);
  expectSound({{profile({0, 0, 5, 0.2, 5, 0}, 10)}, planeSizes(), 0.6}, 1500);
  expectSound({{cylinder(0.002, 4)}, planeSizes()}, 6000);
}

TEST(PlaneMesh, KeepsThinShellsAndSmallGapsValid) {
  expectSound({{sphere(1), sphere(0.99)}, planeSizes(), 0.6}, 900);
  expectSound({{sphere(1), sphere(0.9997)}, planeSizes(), 0.6}, 12000);
  expectSound({{sphere(1), moved(sphere(0.5), {1.5002, 0, 0})}, planeSizes()}, 500);
  expectSound({{sphere(1), moved(sphere(0.5), {0.4998, 0, 0})}, planeSizes(), 0.3}, 700);
  expectSound({{torus(2, 0.5), sphere(1.499)}, planeSizes()}, 700);
  expectSound({{torus(1, 0.995)}, planeSizes()}, 700);
}

TEST(PlaneMesh, SpansWavelengthsLongAndShort) {
  Sizes slow = planeSizes(5, 1000);
  slow.gap = 1;
  expectSound({{torus(2, 0.5), sphere(0.01)}, slow}, 500);
  expectSound({{cappedCone(5, 3, 41), moved(sphere(3), {29, 0, 0})}, planeSizes(5, 0.2)}, 5000);
}

TEST(PlaneMesh, FillsRandomProfiles) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> radius(0.3, 1.5);
  for (int trial = 0; trial < 6; ++trial) {
    const int steps = 4 + static_cast<int>(random() % 12);
    std::vector<double> pairs;
    for (int i = 0; i <= steps; ++i) {
      const Vector3 point = radius(random) * unitVector(180.0 * i / steps, 0);
      pairs.insert(pairs.end(), {point.x(), point.y()});
    }
    expectSound({{profile(pairs, trial % 2 == 0 ? 10 : 50)},
                 planeSizes(3 + trial % 6, radius(random)),
                 trial % 3 == 0 ? 0.0 : 0.4},
                6000);
  }
}

TEST(PlaneMesh, RefusesCrossingsAndTooManyCells) {
  const std::vector<Vector3> corners{{0, 0, 0}, {0, 1, 0},   {3, 1, 0},   {3, 2, 0},
                                     {1, 2, 0}, {1, 0.5, 0}, {4, 0.5, 0}, {4, 0, 0}};
  std::vector<spline::Patch> knot;
  for (int i = 1; i < count(corners); ++i) {
    knot.push_back(geometry::segment(corners[i - 1], corners[i]));
  }
  EXPECT_TRUE(refuses<GeometryError>(
      [&] { meshMeridianPlane({knot}, {-1}, planeSizes(), Eigen::Affine3d::Identity()); },
      "crosses itself, or another, at (1, 1, 0)"));
  EXPECT_TRUE(refuses<SizeError>([] { PlaneCase({torus(2, 0.5)}, planeSizes(5, 1e-6)); },
                                 "the limit is 100000"));
}

} // namespace
} // namespace igapml::meshing
