#include "Support/Chain.h"

#include "Base/Text.h"
#include "Field/Verification/SolutionError.h"

namespace igapml::support {

using geometry::Shape;

geometry::Body sphere(double radius) {
  geometry::ShapeSettings settings;
  settings.radius = radius;
  return geometry::makeShape(settings);
}

geometry::Body ellipsoid(const Vector3& semiAxes) {
  geometry::ShapeSettings settings;
  settings.shape = Shape::Ellipsoid;
  settings.semiAxes = semiAxes;
  return geometry::makeShape(settings);
}

geometry::Body cylinder(double radius, double length) {
  geometry::ShapeSettings settings;
  settings.shape = Shape::Cylinder;
  settings.radius = radius;
  settings.length = length;
  return geometry::makeShape(settings);
}

geometry::Body cappedCone(double radius, double tipRadius, double length) {
  geometry::ShapeSettings settings;
  settings.shape = Shape::CappedCone;
  settings.radius = radius;
  settings.tipRadius = tipRadius;
  settings.length = length;
  return geometry::makeShape(settings);
}

geometry::Body box(const Vector3& size) {
  geometry::ShapeSettings settings;
  settings.shape = Shape::Box;
  settings.size = size;
  return geometry::makeShape(settings);
}

geometry::Body profile(const std::vector<double>& pairs, double cornerAngle) {
  geometry::ShapeSettings settings;
  settings.shape = Shape::RevolvedProfile;
  settings.profile = pairs;
  settings.cornerAngle = cornerAngle;
  return geometry::makeShape(settings);
}

spline::Patch quadrilateral(const Vector3& a, const Vector3& b, const Vector3& c,
                            const Vector3& d) {
  const spline::Basis line = spline::uniformBasis(1, 1);
  spline::Patch patch{{line, line, spline::Basis{}}, Eigen::Matrix4Xd(4, 4)};
  patch.net << spline::weighted(a), spline::weighted(d), spline::weighted(b), spline::weighted(c);
  return patch;
}

domain::Settings meshFor(double wavenumber, Symmetry symmetry, Accuracy accuracy) {
  domain::Settings settings;
  settings.frequency = frequencyOf(wavenumber);
  settings.symmetry = symmetry;
  settings.accuracy = accuracy;
  return settings;
}

helmholtz::Settings waveFrom(double aspect, double elevation) {
  helmholtz::Settings settings;
  settings.excitation.aspect = aspect;
  settings.excitation.elevation = elevation;
  settings.errorControl = helmholtz::ErrorControl::Off;
  return settings;
}

helmholtz::Solution solve(const geometry::Body& body, const domain::Settings& mesh,
                          const helmholtz::Settings& settings) {
  return helmholtz::Solver().solve(domain::makeDomain(body, mesh), settings);
}

const std::vector<double>& column(const Table& table, std::string_view name) {
  for (const Table::Column& candidate : table.columns) {
    if (candidate.name == name) {
      return candidate.values;
    }
  }
  throw std::out_of_range("The table has no column " + std::string(name));
}

Eigen::VectorXcd amplitudes(const Table& table) {
  const std::vector<double>& real = column(table, "FarFieldReal");
  const std::vector<double>& imaginary = column(table, "FarFieldImaginary");
  return Eigen::VectorXcd::NullaryExpr(count(real),
                                       [&](Index i) { return Complex(real[i], imaginary[i]); });
}

Eigen::VectorXcd farField(const helmholtz::Solution& solution, double elevation) {
  return amplitudes(field::pattern(solution, {field::Mode::Bistatic, 0, 360, 5, elevation}));
}

std::vector<Vector3> farDirections(double elevation) {
  std::vector<Vector3> directions;
  for (int aspect = 0; aspect <= 360; aspect += 5) {
    directions.push_back(unitVector(aspect, elevation));
  }
  return directions;
}

double exactError(const helmholtz::Solution& solution, const std::string& name) {
  return noted(column(field::solutionError(solution), name).at(0));
}

double noted(double figure) {
  const auto* test = testing::UnitTest::GetInstance()->current_test_info();
  testing::Test::RecordProperty(text("figure", test->result()->test_property_count() + 1),
                                roughly(figure));
  return figure;
}

double relativeError(const Eigen::VectorXcd& actual, const Eigen::VectorXcd& truth) {
  return noted(actual.size() == truth.size() ? (actual - truth).norm() / truth.norm() : HUGE_VAL);
}

} // namespace igapml::support
