#pragma once

#include "Field/Pattern.h"
#include "Geometry/Shapes.h"
#include "Helmholtz/Solver.h"

#include <gmock/gmock.h>

/// Short ways to run the chain from a body to its far field, in water at 1500 m/s.
namespace igapml::support {

using domain::Accuracy;
using domain::Symmetry;

inline constexpr std::array bothPaths{Symmetry::Automatic, Symmetry::None};
inline constexpr std::array bothCorners{domain::Corners::Fan, domain::Corners::Block};

/// A placement that lines up with no axis.
inline const geometry::Placement askew{{25, -40, 70}, {0.7, -1.1, 0.4}};

geometry::Body sphere(double radius = 1);
geometry::Body ellipsoid(const Vector3& semiAxes);
geometry::Body cylinder(double radius, double length);
geometry::Body cappedCone(double radius, double tipRadius, double length);
geometry::Body box(const Vector3& size);
geometry::Body profile(const std::vector<double>& pairs, double cornerAngle = 40);

/// A flat or bilinear patch through four corners, given in order around it.
spline::Patch quadrilateral(const Vector3& a, const Vector3& b, const Vector3& c, const Vector3& d);

inline double frequencyOf(double wavenumber) {
  return wavenumber * 1500 / (2 * pi);
}

domain::Settings meshFor(double wavenumber, Symmetry symmetry = Symmetry::Automatic,
                         Accuracy accuracy = Accuracy::Standard);

/// A plane wave whose source stands at these angles. The mesh stays as it is, and unchecked.
helmholtz::Settings waveFrom(double aspect = 30, double elevation = 20);

helmholtz::Solution solve(const geometry::Body& body, const domain::Settings& mesh,
                          const helmholtz::Settings& settings = waveFrom());

const std::vector<double>& column(const Table& table, std::string_view name);

/// The complex p0 in each row of a pattern's table.
Eigen::VectorXcd amplitudes(const Table& table);

/// The bistatic p0 at every 5 degrees from 0 to 360.
Eigen::VectorXcd farField(const helmholtz::Solution& solution, double elevation = 20);

/// The unit vectors of those rows.
std::vector<Vector3> farDirections(double elevation = 20);

/// One of the errors against the exact solution, by its column's name.
double exactError(const helmholtz::Solution& solution, const std::string& name);

/// Records a figure in the test's XML or JSON report, and returns it.
double noted(double figure);

/// The relative L2 error, which is also noted; infinite if the sizes differ.
double relativeError(const Eigen::VectorXcd& actual, const Eigen::VectorXcd& truth);

/// Whether the work throws this kind of error, with these words in its message.
template <class Kind>
testing::AssertionResult refuses(const std::function<void()>& work, const std::string& words) {
  try {
    work();
  } catch (const Kind& error) {
    const std::string message = error.what();
    return testing::AssertionResult(message.find(words) != std::string::npos) << message;
  }
  return testing::AssertionFailure() << "nothing was thrown; expected " << words;
}

} // namespace igapml::support
