#include "Domain/Sizing/Hollows.h"

#include "Domain/Sizing/Resolution.h"
#include "Support/Scenes.h"

namespace igapml {
namespace {

using namespace support;

domain::Domain withWavelength(double wavelength) {
  domain::Domain domain;
  domain.settings.frequency = domain.settings.soundSpeed / wavelength;
  domain.cells.dimension = 3;
  domain.radius = 1;
  return domain;
}

TEST(Hollows, BetweenTwoSpheresAreTheirCapsuleLessThem) {
  for (const Vector3& apart : {Vector3(3, 0, 0), Vector3(20, 10, 20)}) {
    const double volume = pi * apart.norm() - 4 * pi / 3;
    const double width =
        domain::hollowWidth({{sphere()}, {moved(sphere(), apart)}}, withWavelength(0.01));
    EXPECT_NEAR(width, std::cbrt(volume) / 0.01, 0.04 * width);
  }
}

TEST(Hollows, AConvexBodyHasNone) {
  EXPECT_LT(domain::hollowWidth({{ellipsoid({4, 1, 2})}}, withWavelength(0.1)), 1);
}

TEST(Hollows, WideOnesTakeAHigherDegreeWithNoMoreUnknowns) {
  const domain::Domain domain = withWavelength(0.1);
  const domain::Resolution usual = domain::cellResolution(domain, 0);
  const domain::Resolution narrow = domain::cellResolution(domain, 7);
  const domain::Resolution wide = domain::cellResolution(domain, 15);
  EXPECT_EQ(narrow.elementsPerWavelength, usual.elementsPerWavelength);
  EXPECT_EQ(wide.degree, usual.degree + 2);
  EXPECT_LT(wide.degree * wide.elementsPerWavelength, usual.degree * usual.elementsPerWavelength);
}

} // namespace
} // namespace igapml
