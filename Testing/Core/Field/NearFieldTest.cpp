#include "Field/NearField.h"

#include "Base/Error.h"
#include "Geometry/Facets/Faceted.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"

#include <random>

namespace igapml {
namespace {

using namespace support;

std::vector<double> pointsOnSphere(double radius, int size) {
  std::mt19937 random(7);
  std::normal_distribution normal;
  // The poles and the seams of the mesh come first.
  std::vector<double> points{radius, 0, 0, 0, -radius, 0, 0, 0, radius};
  while (count(points) < 3 * size) {
    const Vector3 point =
        radius * Vector3::NullaryExpr([&] { return normal(random); }).eval().normalized();
    points.insert(points.end(), point.begin(), point.end());
  }
  return points;
}

/// Of the scattered pressure.
double nearError(const helmholtz::Solution& solution, const LayeredSphere& spheres, double k,
                 const std::vector<double>& points) {
  const field::Pressures near = field::nearField(solution, points);
  Eigen::VectorXcd truth(std::min(100, count(near.scattered)));
  for (int n = 0; n < count(truth); ++n) {
    const Vector3 point = Vector3::Map(&points[3 * n]);
    const Complex incident = std::polar(1.0, -k * unitVector(30, 20).dot(point));
    truth[n] = spheres.total(k, point) - incident;
    EXPECT_LT(std::abs(near.total[n] - near.scattered[n] - incident), 1e-9);
  }
  return relativeError(Eigen::VectorXcd::Map(near.scattered.data(), truth.size()), truth);
}

TEST(NearField, MatchesTheSeriesAtEveryRange) {
  const double k = 5;
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material : {rigid, soft, faint}) {
      const LayeredSphere spheres{{{1, material}}};
      const helmholtz::Solution solution = solve(spheres.bodies(), meshFor(k, symmetry));
      const double inLayer = 1 + solution.domain.gap + solution.domain.thickness / 2;
      for (const double radius : {1.001, 1.3, inLayer, 3.0, 1000.0}) {
        EXPECT_LT(nearError(solution, spheres, k, pointsOnSphere(radius, 100)), 1e-2) << radius;
      }
    }
  }
}

TEST(NearField, ManyPointsGetWhatFewDo) {
  for (const double k : {0.01, 12.0}) {
    const helmholtz::Solution solution =
        solve(geometry::placed(cylinder(0.4, 3), askew), meshFor(k));
    std::vector<double> points;
    for (int n = 0; n < 3000; ++n) {
      const Vector3 point =
          askew.center + (0.5 + 1e-6 * n * n) * unitVector(137.5 * n, 80 * std::sin(n));
      points.insert(points.end(), point.begin(), point.end());
    }
    const std::vector<Complex> many = field::nearField(solution, points).scattered;
    for (int first = 0; first < 3000; first += 1000) {
      const std::vector<Complex> few =
          field::nearField(solution, std::span(points).subspan(3 * first, 300)).scattered;
      const auto valid = [](const Complex* values) -> Eigen::VectorXcd {
        return Eigen::VectorXcd::Map(values, 100).unaryExpr([](Complex v) {
          return std::isnan(v.real()) ? 0 : v;
        });
      };
      EXPECT_LT(relativeError(valid(&many[first]), valid(few.data())), 3e-4);
    }
  }
}

TEST(NearField, ReachesIntoFluidBodies) {
  const LayeredSphere spheres{{{1, fluid(1300, 1200)}, {0.6, fluid(1700, 700)}}};
  for (const Symmetry symmetry : bothPaths) {
    const helmholtz::Solution solution = solve(spheres.bodies(), meshFor(3, symmetry));
    for (const double radius : {1e-4, 0.3, 0.8, 0.999}) {
      EXPECT_LT(nearError(solution, spheres, 3, pointsOnSphere(radius, 60)), 1e-2) << radius;
    }
  }
}

TEST(NearField, MasksExactlyThePointsInsideAnImpenetrableBody) {
  std::mt19937 random(3);
  std::uniform_real_distribution coordinate(-0.9, 0.9);
  std::vector<double> points(3 * 3000);
  std::generate(points.begin(), points.end(), [&] { return coordinate(random); });
  using Depth = std::function<double(const Vector3&)>;
  const std::vector<std::pair<geometry::Body, Depth>> bodies{
      {box({1, 1, 1}), [](const Vector3& x) { return 0.5 - x.cwiseAbs().maxCoeff(); }},
      {profile({-0.5, 0.5, 0.5, 0}), [](const Vector3& x) {
         return std::min(x.x() + 0.5, (0.5 - x.x()) / 2 - x.tail<2>().norm());
       }}};
  for (const auto& [body, depth] : bodies) {
    const field::Pressures near =
        field::nearField(solve(body, meshFor(2, Symmetry::Automatic, Accuracy::Draft)), points);
    for (int n = 0; n < 3000; ++n) {
      if (const double inside = depth(Vector3::Map(&points[3 * n])); std::abs(inside) > 1e-4) {
        EXPECT_EQ(std::isnan(near.total[n].real()), inside > 0) << n;
      }
    }
  }
}

TEST(NearField, HasValuesAllOverTheGivenFacetsThoughTheMeshSmoothsThem) {
  // The long facets of an ellipsoid's waist are far deeper than most.
  const geometry::Body body = geometry::makeFacetedBody(soupOf(ellipsoid({1, 0.6, 0.5}), 7));
  const geometry::Facets& facets = body.shells[0].facets;
  helmholtz::Solution solution = solve(body, meshFor(2, Symmetry::None, Accuracy::Draft));
  std::vector<double> points(facets.points.data(), facets.points.data() + facets.points.size());
  for (const auto& triangle : facets.triangles.colwise()) {
    const Vector3 centre = facets.points(Eigen::all, triangle).rowwise().mean();
    points.insert(points.end(), centre.begin(), centre.end());
  }
  const auto masked = [&](double scale) {
    std::vector<double> scaled = points;
    std::ranges::for_each(scaled, [&](double& coordinate) { coordinate *= scale; });
    return std::ranges::count_if(field::nearField(solution, scaled).total,
                                 [](Complex value) { return std::isnan(value.real()); });
  };
  EXPECT_EQ(masked(1), 0);
  EXPECT_EQ(masked(1 - 4 * solution.domain.slack), count(points) / 3);
  // Without the given surface, the mesh's own would mask some.
  solution.domain.slack /= 2;
  EXPECT_EQ(masked(1), 0);
  solution.domain.bodies.clear();
  EXPECT_GT(masked(1), 0);
}

TEST(NearField, RefusesPointsThatAreNotFinite) {
  const helmholtz::Solution solution = solve(sphere(), meshFor(1));
  EXPECT_TRUE(refuses<InputError>(
      [&] {
        field::nearField(solution, std::array{2.0, 0.0, std::nan("")});
      },
      "not finite"));
  EXPECT_TRUE(field::nearField(solution, {}).total.empty());
}

} // namespace
} // namespace igapml
