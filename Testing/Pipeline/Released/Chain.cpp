#include "Checks.h"

#include "Base/Error.h"
#include "Domain/Domain.h"
#include "Domain/Settings.h"
#include "Field/NearField.h"
#include "Field/Pattern.h"
#include "Field/Pressures.h"
#include "Formats/Reader.h"
#include "Geometry/Body.h"
#include "Geometry/Material.h"
#include "Geometry/Shapes.h"
#include "Geometry/Shell.h"
#include "Helmholtz/Settings.h"
#include "Helmholtz/Solution.h"
#include "Helmholtz/Solver.h"
#include "Meshing/Cells.h"

#include <fstream>

using namespace igapml;

namespace {

// Values are listed by position as well as by name, since a program may do either.

/// Saved models hold these numbers too.
template <class... Members>
bool numberedInOrder(Members... members) {
  int next = 0;
  return ((static_cast<int>(members) == next++) && ...);
}

void useEnumerations() {
  using geometry::MaterialKind;
  using geometry::Shape;
  using namespace domain;
  using helmholtz::AbsorptionKind;
  using helmholtz::ErrorControl;
  using helmholtz::ExcitationKind;
  using namespace formats;
  expect(numberedInOrder(MaterialKind::Rigid, MaterialKind::Soft, MaterialKind::Impedance,
                         MaterialKind::Fluid) &&
             numberedInOrder(Shape::Sphere, Shape::Ellipsoid, Shape::Cylinder, Shape::CappedCone,
                             Shape::BetssiM3, Shape::Box, Shape::RevolvedProfile, Shape::Torus) &&
             numberedInOrder(Unit::FromFile, Unit::Metre, Unit::Centimetre, Unit::Millimetre,
                             Unit::Inch, Unit::Foot) &&
             numberedInOrder(Resemblance::None, Resemblance::Plausible, Resemblance::Evident),
         "the bodies' enumerations");
  expect(
      numberedInOrder(Accuracy::Draft, Accuracy::Standard, Accuracy::Fine) &&
          numberedInOrder(Symmetry::Automatic, Symmetry::None) &&
          numberedInOrder(BasisKind::Nurbs, BasisKind::Isoparametric, BasisKind::Subparametric) &&
          numberedInOrder(OffsetFit::LeastSquares, OffsetFit::Greville) &&
          numberedInOrder(Corners::Fan, Corners::Block) &&
          numberedInOrder(Role::Surface, Role::Gap, Role::Layer, Role::Azimuth),
      "the domain's enumerations");
  expect(numberedInOrder(ExcitationKind::PlaneWave, ExcitationKind::InteriorSources,
                         ExcitationKind::PointSource, ExcitationKind::NormalVelocity) &&
             numberedInOrder(AbsorptionKind::Automatic, AbsorptionKind::Exponential,
                             AbsorptionKind::Polynomial, AbsorptionKind::Unbounded,
                             AbsorptionKind::UnboundedContinuous) &&
             numberedInOrder(helmholtz::LinearSolver::Automatic, helmholtz::LinearSolver::Mumps,
                             helmholtz::LinearSolver::Klu2, helmholtz::LinearSolver::OutOfCore) &&
             numberedInOrder(ErrorControl::Refine, ErrorControl::Warn, ErrorControl::Off) &&
             numberedInOrder(field::Mode::Bistatic, field::Mode::Monostatic),
         "the solver's enumerations");
}

void useBodies() {
  using namespace geometry;
  const Placement placement{{0, 0, 90}, {1, 0, 0}};
  const ShapeSettings box{Shape::Box, 1, 0.5, 0.25, 2, {3, 1, 2}, {1, 2, 3}, {}, 40, placement};
  expect(box.shape == Shape::Box && box.radius == 1 && box.tipRadius == 0.5 &&
             box.tubeRadius == 0.25 && box.length == 2 && box.semiAxes.x() == 3 &&
             box.size.z() == 3 && box.profile.empty() && box.cornerAngle == 40 &&
             box.placement.rotation.z() == 90 && box.placement.center.x() == 1,
         "a shape's settings");
  const Body body = makeShape(box);
  const Eigen::Affine3d twice(Eigen::Scaling(2.0));
  expect(
      bounds(body).max().isApprox(Vector3(2, 0.5, 1.5)) &&
          near(bounds(placed(body, {.center = {0, 0, 1}})).max().z(), 2.5) &&
          near(report(transformed(makeBody(body.patches), twice)).numbers.at("Volume"), 48, 1e-9),
      "a box");

  const Material gas{MaterialKind::Fluid, 1, 340, 1.2};
  check(gas);
  expect(gas.fluid() && gas.kind == MaterialKind::Fluid && gas.impedance == 1.0 &&
             gas.soundSpeed == 340 && gas.density == 1.2 && gas != Material() &&
             gas.attenuation == 0,
         "a material");
  const Material wall{MaterialKind::Elastic,
                      1,
                      6000,
                      7800,
                      0,
                      ElasticConstants::Speeds,
                      3000,
                      0.1,
                      2e11,
                      0.3,
                      0.01,
                      1,
                      2,
                      0.02,
                      Filling::Fluid,
                      340,
                      1.2,
                      MaterialTable{{1, 2}, {{"Density", {7800, 7900}}}}};
  check(wall);
  expect(wall.solid() && wall.penetrable() && wall.constants != ElasticConstants::Moduli &&
             wall.shearSpeed == 3000 && wall.shearAttenuation == 0.1 &&
             wall.youngsModulus == 2e11 && wall.poissonRatio == 0.3 && wall.lossFactor == 0.01 &&
             wall.shearViscosity == 1 && wall.bulkViscosity == 2 && wall.thickness == 0.02 &&
             wall.filling != Filling::Vacuum && wall.fillingSoundSpeed == 340 &&
             wall.fillingDensity == 1.2 && wall.table.frequencies[1] == 2 &&
             wall.table.columns.at("Density")[1] == 7900,
         "a solid");
  const Facets facets{Eigen::Matrix3d::Identity(), Eigen::Vector3i(0, 1, 2)};
  const Shell shell =
      transformed(Shell{facets, "", Eigen::Matrix3d::Identity(), Vector3::UnitX(), 1, 1}, twice);
  const Body listed{{}, {shell}, gas, {}, {"A doubt"}, "Velocity"};
  expect(shell.facets.points(0, 0) == 2 && shell.facets.triangles(2) == 2 && shell.exact.empty() &&
             shell.linear(0, 0) == 2 && shell.shift.x() == 2 && shell.area == 4 &&
             shell.volume == 8 && count(listed.shells) == 1 && listed.material == gas &&
             listed.figures.words.empty() && listed.warnings[0] == "A doubt" &&
             listed.velocityArray == "Velocity",
         "a body's members");

  std::ofstream("can.csv") << "x,r\n0,0\n0,100\n200,100\n200,0\n";
  const formats::ReadSettings file{"can.csv", formats::Unit::Centimetre, placement, 40};
  expect(formats::resemblanceToGeometry(file.fileName) == formats::Resemblance::Evident &&
             file.unit == formats::Unit::Centimetre && file.placement.center.x() == 1 &&
             file.cornerAngle == 40 &&
             near(report(formats::readBody(file, {})).numbers.at("Volume"), 2 * pi, 1e-6),
         "a profile from a file");
}

domain::Settings listedSettings() {
  using namespace domain;
  const Settings listed{
      300, 1500, 1000, Accuracy::Standard, Symmetry::Automatic,     0,           0, 0.3, 0.2,
      0,   0,    0,    BasisKind::Nurbs,   OffsetFit::LeastSquares, Corners::Fan};
  const Settings named{.frequency = 300,
                       .soundSpeed = 1500,
                       .density = 1000,
                       .accuracy = Accuracy::Standard,
                       .symmetry = Symmetry::Automatic,
                       .degree = 0,
                       .elementsPerWavelength = 0,
                       .gap = 0.3,
                       .thickness = 0.2,
                       .gapElements = 0,
                       .layerElements = 0,
                       .refinement = 0,
                       .basis = BasisKind::Nurbs,
                       .offsetFit = OffsetFit::LeastSquares,
                       .corners = Corners::Fan};
  check(listed);
  expect(listed == named && promisedError(Accuracy::Draft) > promisedError(Accuracy::Fine),
         "a domain's settings");
  return listed;
}

/// A half ball on a rigid floor that moves outward is a whole one in open water.
void useConditionsAndPlanes() {
  using namespace geometry;
  using domain::Floor;
  using field::Content;
  expect(numberedInOrder(Select::Faces, Select::Ball, Select::HalfSpace, Select::All) &&
             numberedInOrder(ConditionKind::Velocity, ConditionKind::Impedance, ConditionKind::Soft,
                             ConditionKind::Rigid) &&
             numberedInOrder(Floor::None, Floor::Rigid, Floor::Fluid) &&
             numberedInOrder(Content::Scattered, Content::Total),
         "the enumerations of conditions and planes");
  const Selection upper{Select::HalfSpace, {1}, Vector3::Zero(), 2, {0, 0, -0.5}, Vector3::UnitZ()};
  const Vibration still{Eigen::Matrix3Xd(), Eigen::Matrix3Xi(), Eigen::MatrixXcd()};
  const SurfaceCondition moving{upper, ConditionKind::Velocity, 2, 3, {}, still};
  expect(upper.faces[0] == 1 && upper.center.isZero() && upper.radius == 2 &&
             upper.origin.z() < 0 && upper.normal.z() > 0 && still.empty() &&
             still.points.size() + still.triangles.size() + still.values.size() == 0 &&
             moving.selection.kind == upper.kind && moving.velocity == 2.0 &&
             moving.impedance == 3.0 && moving.table.columns.empty() && moving.vibration.empty(),
         "a condition's members");
  Body ball = makeShape({});
  ball.conditions = {moving};
  const domain::Domain water = domain::makeDomain({ball}, {.frequency = 750 / pi,
                                                           .floor = Floor::Rigid,
                                                           .floorLevel = 0,
                                                           .floorSoundSpeed = 1700,
                                                           .floorDensity = 2000,
                                                           .floorAttenuation = 0,
                                                           .seaSurface = false,
                                                           .seaSurfaceLevel = 0});
  const domain::Tag& tag = water.tags[0];
  expect(water.reachesPlane && water.seabed() < 0 && water.tagCount() == 1 &&
             water.partOf(0) == tag.part && water.outsideOf(0) == tag.outside &&
             water.hostOf(meshing::layerRegion) == meshing::openFluid && tag.zone == 0 &&
             tag.covered && tag.cover == Material() && !tag.closed && water.parts[0].body == 0,
         "a domain's tags");
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::NormalVelocity;
  settings.excitation.pointSources.clear();
  const Table table = field::pattern(
      helmholtz::Solver().solve(water, settings),
      {.elevation = 30, .content = Content::Total, .range = 1, .referencePressure = 1});
  // At ka = 1 the resistance is half of rho c, over half of a sphere.
  expect(table.columns.back().name == "Power" &&
             near(table.columns.back().values[0] / (2 * pi * 1.5e6), 1, 1e-3),
         "the power over a floor");
}

void useLoftedDomain(const domain::Domain& water) {
  const domain::Block& block = water.blocks.front();
  expect(valid(block.patch) && block.onBody && block.part == 0 && !block.absorbs() &&
             block.region == meshing::openFluid && block.roles[0] == domain::Role::Azimuth &&
             isRadial(block.roles[2]) && block == water.blocks[0] && !water.absorbs(0) &&
             water.regionOf(0) == meshing::openFluid && water.pieces() == count(water.blocks),
         "a block");
  const domain::Part& part = water.parts[0];
  const auto [slowness, lightness] = water.medium(meshing::firstInterior);
  expect(part == domain::Part{part.material, meshing::openFluid, part.basis} &&
             part.outside == meshing::openFluid && near(slowness, 1.25) && near(lightness, 0.5) &&
             water.medium(meshing::layerRegion).slowness == domain::Medium().lightness,
         "a part");
  expect(water.tightening == domain::Tightening{.aim = 1, .edges = 1, .spots = {}} &&
             !water.usersBoundary,
         "a first mesh");
  expect(water.axial && water.sphere && !water.meshed() && count(water.bodies) == 1 &&
             near(water.radius, 1, 1e-6) && near(water.girth, 1, 1e-2) && water.gap == 0.3 &&
             water.thickness == 0.2 && near(water.nearScale, 1.3, 0.1) && water.slack < 1e-3 &&
             water.fineness > 1 && valid(water.gapBasis) && valid(water.layerBasis) &&
             water.mirrors == std::array<bool, 3>{} && water.warnings.empty() &&
             water.figures.words.at("Route") == "Lofted" && water.settings.frequency == 300,
         "a domain's measures");
  const Vector3 point(1, 2, 3);
  expect(water.toWorld(water.toLocal(point)).isApprox(point) && water.origin.isZero(1e-9) &&
             water.axes.isUnitary() && water.onAxis({1, water.rounding() / 2, 0}) &&
             near(water.wavenumber(1500), 2 * pi),
         "a domain's frame");
}

/// A source inside a rigid body has its own field as the solution, whatever the body.
void useCells() {
  const geometry::Body sphere = geometry::makeShape({});
  const domain::Domain water = domain::makeDomain(
      {sphere, geometry::placed(sphere, {.center = {3, 0, 0}})}, {.frequency = 300}, nullptr, {});
  const meshing::Cells& cells = water.cells;
  expect(water.meshed() && cells.dimension == 2 && cells.size() == count(cells.regions) &&
             cells.nodes.rows() == (cells.degree + 1) * (cells.degree + 2) / 2 &&
             cells.faces.cols() == count(cells.parts) &&
             cells.outerFaces.cols() == count(water.blocks) &&
             cells.directions.cols() == cells.points.cols() && cells.misfits.size() == 0,
         "cells");
  const helmholtz::Solution solution = helmholtz::Solver().solve(
      water, {.excitation = {.kind = helmholtz::ExcitationKind::InteriorSources,
                             .sources = {0, 0, 0, 4 * pi}}});
  const Eigen::MatrixXcd& nodal = field::cellField(solution, meshing::openFluid);
  const int corner = cells.nodes(0, 0);
  const double r = water.toWorld(cells.points.col(corner)).norm();
  expect(&nodal == solution.onCells.data() &&
             near(nodal.row(corner).sum(), std::polar(1 / r, water.wavenumber(300) * r), 1e-2),
         "the field on cells");
}

/// Term n of the series for a unit sphere of slowness 1.25 and lightness 0.5 in a unit plane wave.
Complex seriesTerm(int n, double k) {
  const auto j = [](int order, double x) { return std::sph_bessel(order, x); };
  const auto h = [&](int order, double x) {
    return Complex(j(order, x), std::sph_neumann(order, x));
  };
  const auto slope = [&](const auto& f, double x) { return n / x * f(n, x) - f(n + 1, x); };
  const double inside = 0.5 * 1.25 * slope(j, 1.25 * k) / j(n, 1.25 * k);
  return -(2.0 * n + 1) * (slope(j, k) - inside * j(n, k)) / (slope(h, k) - inside * h(n, k));
}

void useFields(const helmholtz::Solution& solution, double k) {
  Complex echo = 0;
  Complex behind = 0;
  for (int n = 0; n < 12; ++n) {
    const Complex term = 2.0 * seriesTerm(n, k);
    echo += term * std::pow(-1, n) / (imaginaryUnit * k);
    behind += term * std::pow(imaginaryUnit, n) *
              Complex(std::sph_bessel(n, 3 * k), std::sph_neumann(n, 3 * k));
  }
  const field::PatternSettings angles{field::Mode::Monostatic, 0, 90, 45, 0};
  const Table table = field::pattern(solution, angles, {});
  const auto last = [&](int column) { return table.columns[column].values.back(); };
  expect(angles.mode == field::Mode::Monostatic && angles.firstAspect == angles.elevation &&
             last(0) == 300 && last(1) == angles.lastAspect && angles.aspectStep == 45 &&
             table.columns[3].name == "TargetStrength" && near({last(4), last(5)}, echo, 3e-3) &&
             near(last(3), field::levelOf(echo, 2), 1e-2) &&
             table.figures.numbers.at("EstimatedError") < 3e-3,
         "the far field");

  const std::array<double, 3> point{-3, 0, 0};
  field::requireRoomForPoints(1);
  expect(throws<SizeError>([] { field::requireRoomForPoints(2 * field::mostNearPoints); }),
         "the limit on points");
  const field::Pressures pressures = field::nearField(solution, point, {});
  const std::array regions{meshing::openFluid};
  expect(near(pressures.scattered[0], behind, 3e-3) &&
             near(pressures.total[0] - pressures.scattered[0], std::polar(2.0, 3 * k), 1e-9) &&
             near(field::pressuresAt(solution, point, pressures.scattered, regions).total[0],
                  pressures.total[0]),
         "the near field");
}

void useSolver(const domain::Domain& water) {
  using namespace helmholtz;
  const Excitation wave{ExcitationKind::PlaneWave, 0, 0, 2, {}, Vector3::Zero(), 1};
  const Settings settings{{200, 300}, wave, {AbsorptionKind::Automatic, 0, 0}, true, 300};
  const Settings named{
      .frequencies = {200, 300},
      .excitation = {.kind = ExcitationKind::PlaneWave,
                     .aspect = 0,
                     .elevation = 0,
                     .amplitude = 2,
                     .sources = {},
                     .position = Vector3::Zero(),
                     .velocity = 1},
      .absorption = Absorption{.kind = AbsorptionKind::Automatic, .strength = 0, .exponent = 0},
      .monostaticSweep = true,
      .shownFrequency = 300,
      .linearSolver = LinearSolver::Automatic,
      .errorControl = ErrorControl::Refine};
  check(settings, water);
  int stages = 0;
  Solver solver{linear::Cluster()};
  const Solution solution =
      solver.solve(water, settings,
                   Monitor{[&](double, const std::string&) { ++stages; },
                           [](const std::string& warning) { expect(false, warning); }});
  const Response& response = solution.responses[solution.shown];
  const Coefficients& trace = response.trace;
  expect(stages > 0 && solution.settings == named && solution.domain.blocks == water.blocks &&
             response.frequency == 300 && trace[0].cols() % 2 == 1 &&
             response.flux[0].size() == trace[0].size() && response.backscatter.size() > 0 &&
             solution.layerBasis == water.layerBasis &&
             solution.field.size() == water.blocks.size() &&
             solution.figures.numbers.at("Residual") < 1e-8 && solution.warnings.empty() &&
             solution.host == meshing::openFluid && solution.onCells.empty() &&
             solution.displacement.empty() && solution.scatteredEverywhere,
         "a solution's members");
  const Circle& circle = response.circles.at(0);
  const Comparison& other = solution.comparisons.at(0);
  expect(circle.elevation == 0 && circle.values.size() > 0 &&
             response.backscatterError.size() == response.backscatter.size() &&
             other.frame.blocks.empty() && other.faces.size() == other.parts.size() &&
             other.responses.size() == solution.responses.size() && other.errorPerDifference > 0,
         "a solution's errors");
  useFields(solution, water.wavenumber(300));
}

void useBand(const domain::Domain& water) {
  using namespace helmholtz;
  expect(
      numberedInOrder(BandSpacing::Linear, BandSpacing::Logarithmic, BandSpacing::ThirdOctaves) &&
          numberedInOrder(BandMethod::Direct, BandMethod::Automatic),
      "the bands' enumerations");
  Settings settings;
  settings.monostaticSweep = true;
  settings.band = {200, 300};
  settings.bandCount = 50;
  settings.bandSpacing = BandSpacing::Linear;
  settings.bandMethod = BandMethod::Automatic;
  settings.sweepElevations = {30};
  settings.checkpoint = "";
  Solver solver;
  solver.expect(Afterwards([](const domain::Domain&, double, double) {
    return Cost{.seconds = 0, .bytes = 0, .solves = 1};
  }));
  const Solution solution = solver.solve(water, settings);
  const Subband& part = solution.subbands.at(0);
  const Interpolant& interpolant = part.interpolants.at(0);
  const Echoes& echoes = part.own.responses.at(0).otherElevations.at(0);
  expect(part.frequencies == frequenciesOf(settings, water) && !part.comparisons.empty() &&
             part.delay < 1 && count(part.checkedAt) == part.errorFactors.cols() &&
             part.reductionError < 1e-2 && interpolant.high > 200 &&
             count(interpolant.supports) == interpolant.weights.size() &&
             echoes.elevation == otherElevationsOf(settings).at(0) &&
             echoes.backscatter.size() >= echoes.backscatterError.size(),
         "a band's members");
  field::PatternSettings grid;
  grid.firstElevation = 0;
  grid.lastElevation = 90;
  grid.elevationStep = 45;
  expect(field::pattern(solution, grid).columns[0].values.size() == 50UL * 3 * 361,
         "rows over both angles");
}

} // namespace

void useChain() {
  useEnumerations();
  useBodies();
  useConditionsAndPlanes();
  geometry::Body drop = geometry::makeShape({});
  drop.material = {geometry::MaterialKind::Fluid, 1, 1200, 2000};
  const domain::Domain water = domain::makeDomain(drop, listedSettings(), nullptr, {});
  useLoftedDomain(water);
  useSolver(water);
  useBand(water);
  useCells();
}
