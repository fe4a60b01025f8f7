#include "Base/Error.h"
#include "Geometry/Facets/Faceted.h"
#include "Meshing/Mesher.h"
#include "Meshing/Volume/OffsetHull.h"
#include "Spline/Refine.h"
#include "Spline/Simplex.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"
#include "Support/Truth.h"

#include <Eigen/LU>

#include <random>

namespace igapml::meshing {
namespace {

using namespace support;

Mesh tetrahedraIn(const std::vector<geometry::Body>& bodies, double mostCells = 1e5) {
  const auto parts = geometry::arrange(bodies, fluid(1500, 1000));
  Sizes sizes{4, 0.3, 1, {}, 0.75, 0.4, 1, 1e-3, mostCells};
  for (const geometry::NestedSurface& part : parts) {
    sizes.lengthsInside.push_back(part.body.material.fluid() ? 1 : 0);
  }
  return meshVolume(parts, sizes, Eigen::Affine3d::Identity());
}

/// Also checks the Jacobian at every point of the rule.
double volumeOfRegion(const Cells& cells, int region) {
  const spline::SimplexRule rule = spline::simplexRule(3, cells.degree + 2);
  std::array<Eigen::MatrixXd, 3> slopes;
  for (int d = 0; d < 3; ++d) {
    slopes[d] = spline::bernstein(3, cells.degree, rule.points, d);
  }
  double volume = 0;
  double least = 1;
  for (int c = 0; c < cells.size(); ++c) {
    const Eigen::Matrix3Xd net = cells.points(Eigen::all, cells.nodes.col(c));
    const std::array<Eigen::Matrix3Xd, 3> along{net * slopes[0], net * slopes[1], net * slopes[2]};
    for (Index q = 0; q < rule.weights.size(); ++q) {
      const double jacobian = along[0].col(q).cross(along[1].col(q)).dot(along[2].col(q));
      least = std::min(least, jacobian);
      volume += cells.regions[c] == region ? rule.weights[q] * jacobian : 0;
    }
  }
  EXPECT_GT(least, 0);
  return volume;
}

/// A spline body as facets, which are never lofted.
geometry::Body asFacets(const geometry::Body& body, int intervals) {
  return geometry::makeFacetedBody(soupOf(body, intervals));
}

TEST(VolumeMesh, FillsRandomBodiesWithValidCellsOfTheirVolume) {
  std::mt19937 random(7);
  const auto within = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 6; ++trial) {
    const Vector3 size{within(0.6, 2), within(0.4, 1), within(0.1, 0.6)};
    const std::array<std::pair<geometry::Body, double>, 3> shapes{
        {{box(size), size.prod()},
         {ellipsoid(size), 4 * pi / 3 * size.prod()},
         {cylinder(size[1], size[2]), pi * size[1] * size[1] * size[2]}}};
    const auto& [body, volume] = shapes[trial % 3];
    const Vector3 angles{within(0, 90), within(0, 90), within(0, 90)};
    const Mesh mesh = tetrahedraIn({madeOf(moved(body, size, angles), gas)});
    EXPECT_NEAR(volumeOfRegion(mesh.cells, firstInterior) / volume, 1, 5e-4) << trial;
    EXPECT_THAT(mesh.warnings, testing::IsEmpty());
  }
}

TEST(VolumeMesh, KeepsTheBoundaryCloseToTheGap) {
  const Cells cells = tetrahedraIn({sphere(2)}).cells;
  const Eigen::VectorXd radii =
      cells.points(Eigen::all, cells.outerFaces.reshaped()).colwise().norm();
  EXPECT_GT(radii.minCoeff(), 2.28);
  EXPECT_LT(radii.maxCoeff(), 2.55);
}

TEST(VolumeMesh, WrapsAHullOfManyWavelengthsInRaysThatLeadAway) {
  const Tessellation hull = tessellationOf(cappedCone(0.05, 0.01, 0.9), 4, {});
  const Tessellation sail = tessellationOf(moved(box({0.15, 0.03, 0.1}), {0.1, 0, 0.07}), 4, {});
  const double gap = 0.002;
  const OuterSurface outer = OffsetHull({&hull, &sail}, gap, {}).wrap(5 * gap, 0.7, 1e6, [] {});
  ASSERT_FALSE(outer.triangles.empty());
  double least = HUGE_VAL;
  for (int v = 0; v < count(outer.points); ++v) {
    for (const Tessellation* part : {&hull, &sail}) {
      for (const Vector3& point : part->points) {
        least = std::min(least, outer.directions[v].dot(outer.points[v] - point));
      }
    }
  }
  EXPECT_GT(least, 0.45 * gap);
}

TEST(VolumeMesh, TakesNoMoreCellsForNeedlesslyFineFacets) {
  const int exact = tetrahedraIn({sphere()}).cells.size();
  EXPECT_LT(tetrahedraIn({asFacets(sphere(), 80)}).cells.size(), 1.5 * exact);
}

TEST(VolumeMesh, SaysWhenItSmoothsCoarseFacets) {
  const auto parts = geometry::arrange({asFacets(sphere(), 20)}, {});
  const Sizes sizes{4, 0.3, 1, {}, 0.75, 0.4, 1, 1e-4, 1e5};
  EXPECT_THAT(meshVolume(parts, sizes, Eigen::Affine3d::Identity()).warnings,
              testing::Contains(testing::HasSubstr("facets")));
}

TEST(VolumeMesh, RefusesASplineSurfaceThatCrossesItself) {
  std::vector<spline::Patch> faces = box({1, 1, 0.2}).patches;
  const spline::Basis basis = spline::uniformBasis(2, 5);
  spline::Patch& top = faces.back() =
      spline::refined(faces.back(), {basis, basis, spline::Basis{}});
  top.setPoint(spline::flatIndex(top.extents(), 3, 3, 0), {0, 0, -0.5});
  const geometry::Body dented = geometry::makeBody(faces);
  EXPECT_TRUE(refuses<GeometryError>(
      [&] { domain::makeDomain(dented, meshFor(1, Symmetry::Automatic, Accuracy::Draft)); },
      "crosses itself near ("));
}

TEST(VolumeMesh, BluntsAFeatherEdgeWhoseSidesCross) {
  // A wedge along z. Its two long sides cross 0.002 short of its thin end.
  const std::array<Eigen::Vector2d, 4> outline{{{0, 0.1}, {0, -0.1}, {1, 2e-4}, {1, -2e-4}}};
  std::vector<spline::Patch> faces = box({1, 1, 1}).patches;
  for (spline::Patch& face : faces) {
    for (int p = 0; p < face.size(); ++p) {
      const Vector3 x = face.point(p);
      const Eigen::Vector2d& at = outline[x.x() < 0 ? (x.y() > 0 ? 0 : 1) : (x.y() < 0 ? 2 : 3)];
      face.setPoint(p, {at.x(), at.y(), x.z()});
    }
  }
  const Mesh mesh = tetrahedraIn({{faces}});
  EXPECT_THAT(mesh.warnings, testing::Contains(testing::HasSubstr("blunts")));
  EXPECT_LT(mesh.surfaceDistance, 1e-3);
  EXPECT_GT(volumeOfRegion(mesh.cells, openFluid), 0);
}

TEST(VolumeMesh, RefusesTooManyCells) {
  EXPECT_TRUE(refuses<SizeError>([] { tetrahedraIn({sphere(30)}, 1000); }, "cells"));
}

TEST(VolumeMesh, ScattersAsTheSeriesFromFacets) {
  const geometry::Body body = asFacets(sphere(), 100);
  const double radius = std::cbrt(3 * body.shells[0].volume / (4 * pi));
  for (const double k : {0.01, 7.0}) {
    EXPECT_LT(relativeError(farField(solve(body, meshFor(k))),
                            RigidSphere{k, radius}.farField(farDirections())),
              3e-3)
        << k;
  }
}

TEST(VolumeMesh, AgreesWithTheAxialPathOnEdgesAndSlenderBodies) {
  struct Scene {
    std::vector<geometry::Body> bodies;
    double wavenumber;
    double aspect;
  };
  // The small sphere keeps each from being lofted.
  const auto ahead = [](double x) { return moved(sphere(0.1), {x, 0, 0}); };
  for (const auto& [bodies, k, aspect] : {Scene{{cylinder(1, 0.04), ahead(0.5)}, 3, 30},
                                          Scene{{ellipsoid({8, 0.7, 0.7}), ahead(8.4)}, 4, 5}}) {
    const helmholtz::Solution full = solve(bodies, meshFor(k, Symmetry::None), waveFrom(aspect, 0));
    const helmholtz::Solution axial =
        solve(bodies, meshFor(k, Symmetry::Automatic, Accuracy::Fine), waveFrom(aspect, 0));
    ASSERT_EQ(full.domain.cells.dimension, 3);
    EXPECT_LT(relativeError(farField(full, 0), farField(axial, 0)), 3e-3) << k;
  }
}

TEST(VolumeMesh, SeesOnlyTheCoreInAShellOfWater) {
  const LayeredSphere core{{{0.4, soft}}};
  const geometry::Body shell =
      madeOf(moved(ellipsoid({1.2, 0.8, 0.7}), {0.2, 0.1, 0}, {0, 20, 30}), fluid(1500, 1000));
  EXPECT_LT(relativeError(farField(solve({shell, core.bodies()[0]}, meshFor(2))),
                          core.farField(2, farDirections())),
            3e-3);
}

} // namespace
} // namespace igapml::meshing
