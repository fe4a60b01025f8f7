#include "Fem/Operator.h"

#include "Domain/Refinement/Refinement.h"
#include "Fem/MatrixFree/Action.h"
#include "Fem/MatrixFree/Prolongation.h"
#include "Fem/OperatorColumns.h"
#include "Fem/TraceSpace.h"
#include "Physics/LayerStretch.h"
#include "Spline/Quadrature.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"

namespace igapml::support {
namespace {

/// The rational functions that are not zero at a point.
struct Functions {
  std::vector<int> dofs;
  /// A column for each: its three derivatives, then its value.
  std::vector<Vector4> jets;
};

Functions functionsAt(const domain::Numbering::OnBlock& part, const std::array<double, 3>& xi) {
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
    functions.dofs.push_back(part.dofs[number]);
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
Eigen::VectorXcd naiveProduct(const domain::Domain& domain, const fem::Space& space,
                              const fem::Stretch& stretch, Complex k, double mode,
                              const Eigen::VectorXcd& vector) {
  Eigen::VectorXcd product = Eigen::VectorXcd::Zero(space.size());
  for (int b = 0; b < count(domain.blocks); ++b) {
    const domain::Block& block = domain.blocks[b];
    const spline::TensorRule rule = spline::gaussRule(space.numbering.blocks[b].bases, 1);
    spline::forEachIndex(spline::extentsOf(rule.parameters), [&](spline::Extents at, int q) {
      std::array<double, 3> xi{};
      std::array<Complex, 3> parameters;
      ComplexVector3 slopes;
      for (int d = 0; d < 3; ++d) {
        xi[d] = rule.parameters[d][at[d]];
        const bool absorbs = block.roles[d] == domain::Role::Layer;
        parameters[d] = absorbs ? stretch(xi[d]).value : xi[d];
        slopes[d] = absorbs ? stretch(xi[d]).derivative : 1;
      }
      const spline::Frame<Complex> frame = spline::evaluate<Complex>(block.patch, parameters);
      Eigen::Matrix3cd jacobian = frame.tangents * slopes.asDiagonal();
      Complex mass = -k * k;
      if (domain.axial) {
        jacobian(2, 0) = 2 * pi * frame.position.y();
        mass += mode * mode / (frame.position.y() * frame.position.y());
      }
      const Functions functions = functionsAt(space.numbering.blocks[b], xi);
      Eigen::Vector4cd trial = Eigen::Vector4cd::Zero();
      for (int i = 0; i < count(functions.dofs); ++i) {
        trial += functions.jets[i] * (functions.dofs[i] < 0 ? 0 : vector[functions.dofs[i]]);
      }
      const Eigen::Matrix3cd inverse = jacobian.inverse();
      Eigen::Vector4cd flux;
      flux << inverse * (inverse.transpose() * trial.head<3>()), mass * trial[3];
      flux *= rule.weights[q] * jacobian.determinant();
      for (int i = 0; i < count(functions.dofs); ++i) {
        if (functions.dofs[i] >= 0) {
          product[functions.dofs[i]] += functions.jets[i].dot(flux);
        }
      }
    });
  }
  return product;
}

Eigen::VectorXcd scrambled(int size) {
  return Eigen::VectorXcd::NullaryExpr(
      size, [](Index i) { return std::polar(1.0, static_cast<double>(i * i)); });
}

/// grad u . grad v - k^2 u v in one region.
fem::Form formAt(Complex k, int region = meshing::openFluid) {
  return {{{std::make_shared<fem::Stiffness>(), region, [](double) { return 1; }},
           {std::make_shared<fem::Mass>(), region, [=](double) { return -k * k; }}},
          {},
          {}};
}

void expectNaiveMatrix(const geometry::Body& body, domain::Settings mesh, int degree,
                       int refinement) {
  mesh.degree = degree;
  mesh.refinement = refinement;
  mesh.layerElements = 2;
  const domain::Domain domain = domain::makeDomain(body, mesh);
  const fem::Space space(domain, domain.layerBasis);
  const double k = domain.wavenumber(mesh.frequency);
  const fem::Stretch stretch = physics::LayerStretch({}, domain, domain.layerBasis, k);
  const Eigen::VectorXcd vector = scrambled(space.size());
  const int mode = domain.axial ? 3 : 0;
  // A complex coefficient must keep the stiffness and the mass apart.
  for (const Complex wavenumber : {Complex(k), Complex(k, 0.3)}) {
    const Eigen::VectorXcd truth = naiveProduct(domain, space, stretch, wavenumber, mode, vector);
    fem::Operator matrices(space, formAt(wavenumber), std::vector(domain.pieces(), 1));
    for (int pass = 0; pass < 2; ++pass, matrices.keepParts()) {
      const std::vector<Complex> values = matrices.assemble(mesh.frequency, stretch).inMode(mode);
      EXPECT_LT(relativeError(linear::multiply(matrices.pattern(), values, vector), truth), 1e-10);
    }
  }
}

TEST(Operator, MatchesANaiveSumOnASmoothBody) {
  expectNaiveMatrix(ellipsoid({1, 0.6, 0.8}), meshFor(2, Symmetry::None), 3, 2);
  expectNaiveMatrix(ellipsoid({1, 0.6, 0.8}), meshFor(2, Symmetry::None), 2, 5);
}

TEST(Operator, MatchesANaiveSumAtCorners) {
  for (const domain::Corners corners : bothCorners) {
    domain::Settings mesh = meshFor(2, Symmetry::None);
    mesh.corners = corners;
    expectNaiveMatrix(box({1, 1.2, 0.8}), mesh, 2, 1);
    mesh.symmetry = Symmetry::Automatic;
    expectNaiveMatrix(cylinder(1, 2), mesh, 5, 3);
  }
}

TEST(Operator, MatchesANaiveSumWithLinearElements) {
  domain::Settings mesh = meshFor(2, Symmetry::None);
  mesh.basis = domain::BasisKind::Isoparametric;
  expectNaiveMatrix(sphere(), mesh, 1, 3);
}

TEST(Operator, IntegratesALinearFieldOverCellsOfBothKinds) {
  // Within a unit sphere, u = x has |grad u|^2 and u^2 integrate to 4 pi / 3 and 4 pi / 15.
  const Complex k(2, 0.5);
  const Complex truth = 4 * pi / 3 - k * k * (4 * pi / 15);
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain domain =
        domain::makeDomain({madeOf(sphere(), fluid(1400, 900)), moved(sphere(0.2), {1.6, 0, 0})},
                           meshFor(1, symmetry));
    ASSERT_TRUE(domain.meshed());
    const fem::Space space(domain, domain.layerBasis);
    const int region = meshing::firstInterior + (domain.parts[0].material.fluid() ? 0 : 1);
    const Eigen::VectorXcd x =
        ((domain.axes * space.numbering.places).row(0).array() + domain.origin.x()).transpose();
    fem::Operator matrices(space, formAt(k, region), std::vector(domain.pieces(), 1));
    for (int pass = 0; pass < 2; ++pass, matrices.keepParts()) {
      const Eigen::VectorXcd product =
          linear::multiply(matrices.pattern(), matrices.assemble(1, {}).inMode(0), x);
      EXPECT_LT(noted(std::abs(x.dot(product) / truth - 1.0)), 1e-4);
    }
  }
}

TEST(Operator, ItsColumnsActAsTheWholeDoes) {
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain domain =
        domain::makeDomain(cylinder(1, 2), meshFor(1, symmetry, Accuracy::Draft));
    const fem::Space space(domain, domain.layerBasis);
    const fem::Form form = formAt({2, 0.5});
    const fem::TraceSpace trace(space, fem::SurfaceQuadrature::around(domain));
    const fem::OperatorColumns columns(space, form, meshing::openFluid, trace.dofs);
    const fem::ModalMatrix whole =
        fem::Operator(space, form, std::vector(domain.pieces(), 1)).assemble(1, [](double xi) {
          return fem::Stretched{xi, 1};
        });
    const auto times = [&](const std::vector<int>& dofs) -> Eigen::VectorXcd {
      Eigen::VectorXcd spread = Eigen::VectorXcd::Zero(space.size());
      spread(dofs) = scrambled(count(dofs));
      return linear::multiply(*whole.pattern, whole.inMode(2), spread);
    };
    EXPECT_LT(relativeError(columns.apply(1, 2, scrambled(count(trace.dofs))),
                            times(trace.dofs)(columns.rows())),
              1e-12);
    EXPECT_LT(relativeError(columns.applyTransposed(1, 2, scrambled(count(columns.rows()))),
                            times(columns.rows())(trace.dofs)),
              1e-12);
  }
}

/// A loft with poles, one with fans around its edges, and tetrahedra.
std::vector<domain::Domain> domainsIn3D() {
  std::vector<domain::Domain> domains;
  for (const geometry::Body& body : {sphere(), box({1, 1.2, 0.8}), torus(1, 0.5)}) {
    domains.push_back(domain::makeDomain(body, meshFor(2, Symmetry::None, Accuracy::Draft)));
    domains.back().cells.misfits.resize(3, 0);
  }
  return domains;
}

TEST(Action, OnANestedSpaceIsTheAssembledOperator) {
  for (const domain::Domain& domain : domainsIn3D()) {
    const fem::Space space(domain, domain.layerBasis);
    const domain::Domain nested = domain::nested(domain);
    const fem::Space rich(nested, nested.layerBasis, fem::CellBasis::Nodal);
    const fem::Prolongation prolongation(space, rich);
    // Without a stretch, both rules integrate nearly exactly.
    const fem::Stretch none = [](double xi) { return fem::Stretched{xi, 1}; };
    fem::Form form = formAt({2, 0.5});
    std::ranges::copy(formAt(2, meshing::layerRegion).volumeTerms,
                      std::back_inserter(form.volumeTerms));
    fem::Action action(rich, form);
    action.setFrequency(1, none);
    const fem::ModalMatrix matrix =
        fem::Operator(space, form, std::vector(domain.pieces(), 1)).assemble(1, none);

    const Eigen::VectorXcd x = scrambled(space.size());
    const fem::Fields prolonged = prolongation(x.transpose());
    fem::Fields product(1, rich.size());
    action.apply(prolonged, product);
    const Eigen::VectorXcd restricted = prolongation.transposed(product).transpose();
    EXPECT_LT(relativeError(restricted, linear::multiply(*matrix.pattern, matrix.inMode(0), x)),
              2e-2);
    EXPECT_LT(
        std::abs(x.cwiseProduct(restricted).sum() / prolonged.cwiseProduct(product).sum() - 1.0),
        1e-10);
  }
}

TEST(LineFactor, InvertsTheActionWithinEachLine) {
  for (const domain::Domain& domain : domainsIn3D()) {
    const fem::Space space(domain, domain.layerBasis);
    fem::Form form = formAt({0, 2});
    std::ranges::copy(formAt({0, 2}, meshing::layerRegion).volumeTerms,
                      std::back_inserter(form.volumeTerms));
    fem::Action action(space, form);
    action.setFrequency(1, physics::LayerStretch({}, domain, domain.layerBasis, 2));
    const std::vector<int>& lines = space.numbering.lines;
    for (const int dof : {0, space.size() / 3, space.size() - 1}) {
      const Eigen::RowVectorXcd onLine = Eigen::RowVectorXcd::NullaryExpr(
          space.size(), [&](Index other) { return lines[other] == lines[dof] ? 1 : 0; });
      const fem::Fields x = onLine.cwiseProduct(scrambled(space.size()).transpose());
      fem::Fields product(1, space.size());
      const fem::LineFactor factor = action.lineFactor(x, product);
      product = product.cwiseProduct(onLine);
      factor.forward(product);
      factor.backward(product);
      EXPECT_LT(relativeError(product.transpose(), x.transpose()), 1e-9) << dof;
    }
  }
}

TEST(SurfaceQuadrature, KeepsTheAreaVectorOfAnOpenPatch) {
  const domain::Domain domain =
      domain::makeDomain(box({1, 2, 3}), meshFor(1, Symmetry::None, Accuracy::Draft));
  std::vector<double> areas;
  for (const domain::Face& face : domain::outermostFaces(domain)) {
    areas.push_back(fem::SurfaceQuadrature(domain, {face}).areas.rowwise().sum().norm());
  }
  std::ranges::sort(areas);
  EXPECT_THAT(areas, testing::Pointwise(testing::DoubleNear(1e-10), {2, 2, 3, 3, 6, 6}));
}

} // namespace
} // namespace igapml::support
