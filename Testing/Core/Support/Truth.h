#pragma once

#include "Helmholtz/Solution.h"

#include <gtest/gtest.h>

/// Right answers that share no code with the product.
namespace igapml::support {

/// A rigid sphere at the origin in a unit plane wave whose source stands toward `source`.
struct RigidSphere {
  double wavenumber = 1;
  double radius = 1;
  Vector3 source = unitVector(30, 20);

  [[nodiscard]] Eigen::VectorXcd farField(const std::vector<Vector3>& directions) const;
  [[nodiscard]] Complex scattered(const Vector3& point) const;
};

/// The exact p0 of interior sources, listed as x, y, z, weight.
Eigen::VectorXcd sourcesFarField(const std::vector<double>& sources, double wavenumber,
                                 const std::vector<Vector3>& directions);

/// A path under the folder that IGAPML_SHARED names; empty if there is no such file.
std::string sharedFile(const std::string& name);

/// The first numbers of each row of a table in that folder's `reference`.
std::vector<std::vector<double>> referenceRows(const std::string& name);

/// The relative L2 error against a reference far field at evenly spaced aspects: of the complex p0
/// where the table has it, else of the magnitude. It is monostatic if the solution is a sweep.
double referenceError(const helmholtz::Solution& solution, const std::string& name,
                      double elevation = 0);

/// The fixture of tests that need the reference data.
class WithSharedData : public testing::Test {
protected:
  void SetUp() override {
    if (sharedFile("reference").empty() || sharedFile("geometry").empty()) {
      GTEST_SKIP() << "Set IGAPML_SHARED to the folder that holds reference/ and geometry/.";
    }
  }
};

} // namespace igapml::support
