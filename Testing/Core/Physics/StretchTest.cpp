#include "Fem/Assembly/Rays.h"
#include "Physics/LayerStretch.h"
#include "Support/Chain.h"

#include <set>

namespace igapml::support {
namespace {

using fem::Stretch;
using helmholtz::Absorption;
using helmholtz::AbsorptionKind;

constexpr double testWavenumber = 2;
constexpr double testThickness = 0.3;

domain::Domain coarseDomain(const geometry::Body& body) {
  domain::Settings mesh = meshFor(testWavenumber, Symmetry::None, Accuracy::Draft);
  mesh.gap = 0.2;
  mesh.thickness = testThickness;
  mesh.refinement = 2;
  mesh.corners = domain::Corners::Block;
  return domain::makeDomain(body, mesh);
}

/// The stretched point and its Jacobian, as the solver finds them with real parameters only.
spline::Frame<Complex> alongRay(const domain::Block& block, const Stretch& stretch,
                                const std::array<double, 3>& xi) {
  const fem::Ray ray = fem::stretchedRays(block, stretch, {xi[0]}, {xi[1]}).at(0);
  const auto [s, slope] = fem::stretched(block.roles[2], stretch, xi[2]);
  spline::Frame<Complex> frame{ray.start + s * ray.across, {}};
  frame.tangents << ray.tangents[0] + s * ray.twists[0], ray.tangents[1] + s * ray.twists[1],
      slope * ray.across;
  return frame;
}

TEST(Stretch, RealEvaluationsGiveTheNurbsAtComplexParameters) {
  std::set<int> directionsSeen;
  for (const geometry::Body& body : {ellipsoid({3, 1, 2}), cylinder(1, 2), box({1, 2, 1.5})}) {
    const domain::Domain domain = coarseDomain(geometry::placed(body, askew));
    const Stretch stretch = physics::LayerStretch({}, domain, domain.layerBasis, testWavenumber);
    double worst = 0;
    for (const domain::Block& block : domain.blocks) {
      directionsSeen.insert(static_cast<int>(std::ranges::count(block.roles, domain::Role::Layer)));
      for (const auto& xi : {std::array{0.13, 0.71, 0.42}, std::array{0.94, 0.3, 0.97}}) {
        std::array<Complex, 3> parameters;
        ComplexVector3 slopes;
        for (int d = 0; d < 3; ++d) {
          const bool absorbs = block.roles[d] == domain::Role::Layer;
          parameters[d] = absorbs ? stretch(xi[d]).value : xi[d];
          slopes[d] = absorbs ? stretch(xi[d]).derivative : 1;
        }
        const spline::Frame<Complex> truth = spline::evaluate<Complex>(block.patch, parameters);
        const Eigen::Matrix3cd jacobian = truth.tangents * slopes.asDiagonal();
        const spline::Frame<Complex> actual = alongRay(block, stretch, xi);
        worst = std::max({worst, (actual.position - truth.position).norm(),
                          (actual.tangents - jacobian).norm() / jacobian.norm()});
      }
    }
    EXPECT_LT(noted(worst), 1e-11);
  }
  EXPECT_THAT(directionsSeen, testing::ElementsAre(0, 1, 2, 3));
}

TEST(Stretch, OnASphereIsTheLayerOfSphericalCoordinates) {
  const domain::Domain domain = coarseDomain(sphere());
  const Stretch stretch =
      physics::LayerStretch({AbsorptionKind::Unbounded}, domain, domain.layerBasis, testWavenumber);
  const double gamma = 1 / (testWavenumber * testThickness);
  for (const domain::Block& block : domain.blocks) {
    for (const double xi : {0.05, 0.6, 0.99}) {
      if (!block.absorbs()) {
        continue;
      }
      const spline::Frame<double> real = spline::evaluate(block.patch, 0.3, 0.8, xi);
      const double r = real.position.norm();
      EXPECT_NEAR(r, 1.2 + testThickness * xi, 1e-9);
      const Eigen::Matrix3d radial = real.position * real.position.transpose() / (r * r);
      const Eigen::Matrix3cd scaling = Complex(1, gamma / (1 - xi)) * radial +
                                       Complex(1, -testThickness * gamma * std::log(1 - xi) / r) *
                                           (Eigen::Matrix3d::Identity() - radial);
      const Eigen::Matrix3cd truth = scaling * real.tangents;
      EXPECT_LT(relativeError(alongRay(block, stretch, {0.3, 0.8, xi}).tangents.reshaped(),
                              truth.reshaped()),
                1e-8);
    }
  }
}

TEST(Stretch, EachFunctionIsThePapersAndIntegratesItsSigma) {
  const domain::Domain domain = coarseDomain(sphere());
  const double epsilon = 1e-4;
  const std::vector<std::pair<Absorption, std::function<double(double)>>> functions{
      {{AbsorptionKind::Exponential, 2.5}, [](double x) { return x * (std::exp(2.5 * x) - 1); }},
      {{AbsorptionKind::Exponential, 1e-3}, [](double x) { return x * std::expm1(1e-3 * x); }},
      {{AbsorptionKind::Polynomial, 2, 3},
       [&](double x) { return -2 * x * x * x * std::log(epsilon); }},
      {{AbsorptionKind::Unbounded, 2}, [](double x) { return 2 / (1 - x); }},
      {{AbsorptionKind::Unbounded, 2, 2.5}, [](double x) { return 2 * std::pow(1 - x, -2.5); }},
      {{AbsorptionKind::UnboundedContinuous, 3}, [](double x) { return 3 * x / (1 - x); }},
      {{AbsorptionKind::UnboundedContinuous, 3, 2},
       [](double x) { return 3 * (std::pow(1 - x, -2) - 1); }},
      {{}, nullptr}};
  for (const auto& [absorption, sigma] : functions) {
    const Stretch stretch =
        physics::LayerStretch(absorption, domain, domain.layerBasis, testWavenumber);
    constexpr double step = 1e-4;
    Complex integral = 0;
    for (int i = 0; i < 9000; ++i) {
      integral += step * stretch((i + 0.5) * step).derivative;
    }
    EXPECT_EQ(stretch(0).value, Complex(0));
    EXPECT_NEAR(integral.real() / stretch(0.9).value.real(), 1, 1e-6);
    EXPECT_NEAR(integral.imag() / stretch(0.9).value.imag(), 1, 1e-6);
    if (sigma) {
      EXPECT_LT(std::abs(stretch(0.7).derivative - Complex(1, sigma(0.7))), 1e-12);
    }
  }
}

TEST(Stretch, TheDefaultsDampAWaveAsStated) {
  const domain::Domain domain = coarseDomain(sphere());
  for (const double k : {0.01, 2.0, 300.0}) {
    const auto left = [&](AbsorptionKind kind, double xi) {
      return std::exp(-k * testThickness *
                      physics::LayerStretch({kind}, domain, domain.layerBasis, k)(xi).value.imag());
    };
    EXPECT_NEAR(left(AbsorptionKind::Exponential, 1), 1e-4, 1e-10);
    EXPECT_NEAR(left(AbsorptionKind::Polynomial, 1), 1e-4, 1e-10);
    EXPECT_NEAR(left(AbsorptionKind::Unbounded, 0.75), 0.25, 1e-12);
    EXPECT_NEAR(left(AbsorptionKind::UnboundedContinuous, 0.75), 0.25 * std::exp(0.75), 1e-12);
    EXPECT_LT(left(AbsorptionKind::Automatic, 1 - 1e-9), 1e-7);
  }
}

} // namespace
} // namespace igapml::support
