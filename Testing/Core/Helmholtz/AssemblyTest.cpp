#include "Helmholtz/Assembler.h"

#include "Spline/Quadrature.h"
#include "Support/Chain.h"

namespace igapml::support {
namespace {

/// The rational functions that are not zero at a point.
struct Functions {
  std::vector<int> nodes;
  /// A column for each: its three derivatives, then its value.
  std::vector<Vector4> jets;
};

Functions functionsAt(const domain::Space::Part& part, const std::array<double, 3>& xi) {
  std::array<spline::BasisValues<double>, 3> along;
  spline::Extents orders{};
  for (int d = 0; d < 3; ++d) {
    along[d] = spline::evaluate(part.bases[d], xi[d]);
    orders[d] = part.bases[d].degree + 1;
  }
  Functions functions;
  Vector4 sum = Vector4::Zero();
  spline::forEachIndex(orders, [&](spline::Extents at, int) {
    const int number = spline::flatIndex(part.extents(), along[0].first + at[0],
                                         along[1].first + at[1], along[2].first + at[2]);
    Vector4 jet = Vector4::Constant(part.weights[number]);
    for (int row = 0; row < 4; ++row) {
      for (int d = 0; d < 3; ++d) {
        jet[row] *= row == d ? along[d].slope[at[d]] : along[d].value[at[d]];
      }
    }
    functions.nodes.push_back(part.nodes[number]);
    functions.jets.push_back(jet);
    sum += jet;
  });
  for (Vector4& jet : functions.jets) {
    jet /= sum[3];
    jet.head<3>() -= jet[3] / sum[3] * sum.head<3>();
  }
  return functions;
}

/// The matrix of Fourier mode `mode`, or of the 3D problem, times a vector: point by point, with
/// the geometry evaluated at complex parameters.
Eigen::VectorXcd naiveProduct(const domain::Domain& domain, const domain::Space& space,
                              const helmholtz::Stretch& stretch, double k, double mode,
                              const Eigen::VectorXcd& vector) {
  Eigen::VectorXcd product = Eigen::VectorXcd::Zero(space.size());
  for (int b = 0; b < count(domain.blocks); ++b) {
    const domain::Block& block = domain.blocks[b];
    const spline::TensorRule rule = spline::gaussRule(space.parts[b].bases, 1);
    spline::forEachIndex(spline::extentsOf(rule.parameters), [&](spline::Extents at, int q) {
      std::array<double, 3> xi{};
      std::array<Complex, 3> parameters;
      ComplexVector3 slopes;
      for (int d = 0; d < 3; ++d) {
        xi[d] = rule.parameters[d][at[d]];
        const bool absorbs = block.roles[d] == domain::Role::Layer;
        parameters[d] = absorbs ? stretch.at(xi[d]).value : xi[d];
        slopes[d] = absorbs ? stretch.at(xi[d]).slope : 1;
      }
      const spline::Frame<Complex> frame = spline::evaluate<Complex>(block.patch, parameters);
      Eigen::Matrix3cd jacobian = frame.tangents * slopes.asDiagonal();
      Complex mass = -k * k;
      if (domain.axial) {
        jacobian(2, 0) = 2 * pi * frame.position.y();
        mass += mode * mode / (frame.position.y() * frame.position.y());
      }
      const Functions functions = functionsAt(space.parts[b], xi);
      Eigen::Vector4cd trial = Eigen::Vector4cd::Zero();
      for (int i = 0; i < count(functions.nodes); ++i) {
        trial += functions.jets[i] * (functions.nodes[i] < 0 ? 0 : vector[functions.nodes[i]]);
      }
      const Eigen::Matrix3cd inverse = jacobian.inverse();
      Eigen::Vector4cd flux;
      flux << inverse * (inverse.transpose() * trial.head<3>()), mass * trial[3];
      flux *= rule.weights[q] * jacobian.determinant();
      for (int i = 0; i < count(functions.nodes); ++i) {
        if (functions.nodes[i] >= 0) {
          product[functions.nodes[i]] += functions.jets[i].dot(flux);
        }
      }
    });
  }
  return product;
}

void expectNaiveMatrix(const geometry::Body& body, domain::Settings mesh, int degree,
                       int refinement) {
  mesh.degree = degree;
  mesh.refinement = refinement;
  mesh.layerElements = 2;
  const domain::Domain domain = domain::makeDomain(body, mesh);
  const domain::Space space = domain::makeSpace(domain, domain.layerBasis);
  const double k = domain.wavenumber(mesh.frequency);
  const helmholtz::Stretch stretch({}, domain, k);
  const Eigen::VectorXcd vector = Eigen::VectorXcd::NullaryExpr(
      space.size(), [](Index i) { return std::polar(1.0, static_cast<double>(i * i)); });
  const double mode = domain.axial ? 3 : 0;
  const Eigen::VectorXcd truth = naiveProduct(domain, space, stretch, k, mode, vector);

  helmholtz::Assembler assembler(domain, space, std::vector(domain.blocks.size(), 1));
  for (const bool keepFluid : {false, true}) {
    Eigen::VectorXcd product =
        linear::multiply(assembler.pattern(), assembler.helmholtz(k, stretch, keepFluid), vector);
    if (domain.axial) {
      product +=
          mode * mode * linear::multiply(assembler.pattern(), assembler.azimuthal(stretch), vector);
    }
    EXPECT_LT(relativeError(product, truth), 1e-10);
  }
}

TEST(Assembly, MatchesANaiveSumOnASmoothBody) {
  expectNaiveMatrix(ellipsoid({1, 0.6, 0.8}), meshFor(2, Symmetry::None), 3, 2);
  expectNaiveMatrix(ellipsoid({1, 0.6, 0.8}), meshFor(2, Symmetry::None), 2, 5);
}

TEST(Assembly, MatchesANaiveSumAtCorners) {
  for (const domain::Corners corners : bothCorners) {
    domain::Settings mesh = meshFor(2, Symmetry::None);
    mesh.corners = corners;
    expectNaiveMatrix(box({1, 1.2, 0.8}), mesh, 2, 1);
    mesh.symmetry = Symmetry::Automatic;
    expectNaiveMatrix(cylinder(1, 2), mesh, 5, 3);
  }
}

TEST(Assembly, MatchesANaiveSumWithLinearElements) {
  domain::Settings mesh = meshFor(2, Symmetry::None);
  mesh.basis = domain::BasisKind::Isoparametric;
  expectNaiveMatrix(sphere(), mesh, 1, 3);
}

} // namespace
} // namespace igapml::support
