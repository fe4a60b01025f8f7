#include "Checks.h"

#include "Base/Error.h"
#include "Base/Monitor.h"
#include "Base/Report.h"
#include "Base/Types.h"
#include "Linear/Cluster.h"
#include "Spline/Basis.h"
#include "Spline/Patch.h"

using namespace igapml;

namespace {

void useBase() {
  expect(near(unitVector(90, 0).y(), 1) && near(180 * radiansPerDegree, pi), "angles");
  expect(near(angleBetween(Vector3::UnitX(), Vector3::UnitZ()), pi / 2), "angleBetween");
  expect(near(unitColumns(Eigen::Matrix3Xd::Ones(3, 2)).col(1).norm(), 1), "unitColumns");
  expect(imaginaryUnit * imaginaryUnit == Complex(-1), "imaginaryUnit");
  expect(count(ComplexVector3()) + Vector4().size() == Index{7}, "count");

  expect(throws<InputError>([] { requireFinite("A", HUGE_VAL); }) &&
             throws<InputError>([] { requirePositive("A", 0); }) &&
             throws<Error>([] { requireWithin("A", 3, 1, 2); }),
         "the range checks");
  expect(std::string(InputError("a.g2", 3, "cause").what()) == "a.g2, line 3: cause", "InputError");
  expect(throws<Error>([] { throw GeometryError("a"); }) &&
             throws<Error>([] { throw SizeError("a"); }) &&
             throws<std::runtime_error>([] { throw SolverError("a"); }),
         "the errors' bases");

  const Report report{{{"Area", 2}}, {{"Unit", "m"}}};
  const Table table{{Table::Column{"Aspect", {1, 2}}}};
  expect(report.numbers.at("Area") == 2 && report.words.at("Unit") == "m" &&
             table.columns[0].name == "Aspect" && table.columns[0].values[1] == 2,
         "reports and tables");
  const Monitor silent;
  silent.progress(0, "");
  silent.warn("");
}

void useBases() {
  using namespace spline;
  const Basis basis = uniformBasis(2, 2);
  expect(basis == Basis{2, {0, 0, 0, 0.5, 1, 1, 1}} && basis == basisOn(2, evenlySpaced(2), 1) &&
             basis.degree == 2 && basis.knots[3] == 0.5 && basis.size() == 4 && valid(basis),
         "a uniform basis");
  expect(Basis().absent() && maximumDegree >= 12, "an absent basis");
  expect(breaks(basis) == evenlySpaced(2) && elementCount(basis) == 2 &&
             subdivided(basis, 2) == evenlySpaced(4) && multiplicity(basis, 0.5) == 1 &&
             greville(basis) == std::vector{0.0, 0.25, 0.75, 1.0},
         "a basis's knots");
  expect(alike(reversed(basis), basis, 1e-9) && elevated(basis, 3) == uniformBasis(3, 2, 2) &&
             merged(basis, uniformBasis(2, 4), 1e-9) == uniformBasis(2, 4),
         "changes of basis");
  const BasisValues<double> values = evaluate(basis, 0.25);
  expect(values.first == 0 && near(values.value[0], 0.25) && near(values.slope[0], -2),
         "a basis's values");
  expect(near(evaluate(basis, Complex(0, 1)).value[0], Complex(-3, -4)), "complex values");
}

void usePatches() {
  using namespace spline;
  Patch line{{uniformBasis(1, 1), Basis(), Basis()}, Eigen::Matrix4Xd(4, 2)};
  line.net << weighted(Vector3::Zero()), weighted(Vector3::UnitZ(), 1);
  line.setPoint(1, Vector3::UnitX());
  const Eigen::Affine3d step(Eigen::Translation3d(0, 2, 0));
  const Patch sheet = loft(line, transformed(line, step), 1);
  const Bases& bases = sheet.bases;
  const Extents extents = sheet.extents();
  expect(valid(sheet) && sheet.size() == product(extents) && extents == extentsOf(bases) &&
             sheet.weight(3) == 1 && sheet.point(flatIndex(extents, 1, 1, 0)) == Vector3(1, 2, 0),
         "a lofted patch");
  forEachIndex(extents,
               [&](Extents at, int flat) { expect(flatIndex(extents, at) == flat, "flatIndex"); });
  const Frame<double> frame = evaluate(sheet, 0.5, 0.25, 0);
  expect(frame.position.isApprox(Vector3(0.5, 0.5, 0)) && near(frame.tangents(1, 1), 2), "a frame");
  expect(near(evaluate<Complex>(sheet, {Complex(0.5, 1), 0, 0}).position.x(), Complex(0.5, 1)),
         "a complex frame");
  expect(side(sheet, 1, 0) == line && sideIndices(extents, 0, 1) == std::vector{2, 3} &&
             reversed(line, 0).point(0) == Vector3::UnitX() &&
             swapped(sheet, 0, 1).point(1) == Vector3::UnitX() &&
             withPoints(sheet, sheet.points()) == sheet &&
             bounds({sheet}).max() == Vector3(1, 2, 0),
         "changes of patch");
}

void useCluster() {
  const linear::Cluster cluster = linear::Cluster::world();
  std::array<Complex, 1> values{2};
  cluster.meet();
  cluster.sum(values);
  cluster.broadcast(std::span<Complex>(values));
  expect(cluster.rank() == 0 && cluster.size() == 1 && cluster.owns(3) && values[0] == 2.0 &&
             cluster.largest(3) == 3 && cluster.total(2) == 2 && cluster.sumOnMachine(4) == 4 &&
             cluster.gather({5})[0][0] == 5,
         "a cluster of one");
  expect(throws<SizeError>([&] { cluster.together([] { throw SizeError("a"); }); }), "together");
  expect(cluster.communicator() == linear::Cluster().communicator() && !linear::Cluster::finished(),
         "the communicator");
}

} // namespace

void useTools() {
  useBase();
  useBases();
  usePatches();
  useCluster();
}
