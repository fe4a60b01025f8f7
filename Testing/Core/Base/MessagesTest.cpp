#include "Base/Error.h"
#include "Base/Text.h"
#include "Base/Types.h"

#include <gmock/gmock.h>

#include <limits>

namespace igapml {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double infinite = std::numeric_limits<double>::infinity();

TEST(Requirements, NameThePropertyAndItsValue) {
  EXPECT_THAT([] { requirePositive("Radius", -2); },
              ThrowsMessage<InputError>(HasSubstr("Radius is -2")));
  EXPECT_THAT([] { requireWithin("Elevation", 91, -90, 90); },
              ThrowsMessage<InputError>(HasSubstr("between -90 and 90")));
}

TEST(Requirements, RefuseWhatIsNotFinite) {
  for (const double value : {notANumber, infinite, -infinite}) {
    EXPECT_THROW(requireFinite("Aspect", value), InputError);
    EXPECT_THROW(requirePositive("Radius", value), InputError);
    EXPECT_THROW(requireWithin("Elevation", value, -90, 90), InputError);
  }
}

TEST(Requirements, IncludeTheEndsOfARangeButNotZero) {
  EXPECT_NO_THROW(requireWithin("Elevation", -90, -90, 90));
  EXPECT_NO_THROW(requireWithin("Elevation", 90, -90, 90));
  EXPECT_THROW(requirePositive("Radius", 0), InputError);
}

TEST(Messages, GiveTheFileAndLine) {
  EXPECT_STREQ(InputError("hull.g2", 7, "ends early").what(), "hull.g2, line 7: ends early");
}

TEST(Messages, RoundNumbersAndPlaces) {
  EXPECT_EQ(roughly(3.14159), "3.14");
  EXPECT_EQ(roughly(608800.4), "608800");
  EXPECT_EQ(roughly(1.234e12), "1.23e+12");
  EXPECT_EQ(place(Vector3(1.5, 1e-15, -2)), "(1.5, 0, -2)");
}

} // namespace
} // namespace igapml
