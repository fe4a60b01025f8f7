#include "Field/Average.h"

#include "Base/Error.h"
#include "Support/Chain.h"

namespace igapml {
namespace {

using support::column;
using support::refuses;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<double> steps(double first, double last, double step) {
  std::vector<double> values(1 + std::lround((last - first) / step));
  std::ranges::generate(values, [&, n = 0]() mutable { return first + step * n++; });
  return values;
}

/// Of an intensity over frequency and aspect.
Table levelsOf(const std::vector<double>& frequencies, const std::vector<double>& aspects,
               const std::function<double(double, double)>& intensity) {
  Table table{{{"Frequency", {}}, {"Aspect", {}}, {"Elevation", {}}, {"TargetStrength", {}}}};
  for (const double frequency : frequencies) {
    for (const double aspect : aspects) {
      const std::array row{frequency, aspect, 0.0, 10 * std::log10(intensity(frequency, aspect))};
      for (int c = 0; c < count(row); ++c) {
        table.columns[c].values.push_back(row[c]);
      }
    }
  }
  return table;
}

double lobes(double frequency, double aspect) {
  return frequency * (1.1 + std::cos(4 * aspect * radiansPerDegree));
}

TEST(EchoAverage, OverAspectIsTheNormalMeanOfTheIntensity) {
  // The first distribution reaches across 0, where the table has two rows.
  for (const double mean : {5.0, 100.0}) {
    const double spread = 4 * 12 * radiansPerDegree;
    const double exact =
        1.1 + std::cos(4 * mean * radiansPerDegree) * std::exp(-spread * spread / 2);
    const Table average = field::averageEcho(levelsOf({1, 10}, steps(0, 360, 2), lobes),
                                             {field::Over::Aspect, mean, 12});
    EXPECT_THAT(column(average, "TargetStrength"),
                ElementsAre(DoubleNear(10 * std::log10(exact), 1e-6),
                            DoubleNear(10 * std::log10(10 * exact), 1e-6)));
  }
}

TEST(EchoAverage, OverFrequencyIsTheMeanOfEachThirdOctave) {
  const Table average =
      field::averageEcho(levelsOf(steps(891.5, 1412.5, 0.5), {0}, lobes), {field::Over::Frequency});
  const double middle = std::cosh(0.05 * std::log(10));
  EXPECT_THAT(column(average, "Frequency"), ElementsAre(1000, DoubleNear(1258.925, 1e-3)));
  for (int row = 0; row < 2; ++row) {
    EXPECT_NEAR(column(average, "TargetStrength")[row],
                10 * std::log10(lobes(middle * column(average, "Frequency")[row], 0)), 2e-3);
  }
}

TEST(EchoAverage, WarnsOfATableThatIsTooShortOrCoarseAndRefusesOneRow) {
  const auto warningsFor = [](const Table& table, field::Over over) {
    std::vector<std::string> warnings;
    Monitor monitor;
    monitor.warn = [&](const std::string& warning) { warnings.push_back(warning); };
    field::averageEcho(table, {over}, monitor);
    return warnings;
  };
  using enum field::Over;
  EXPECT_THAT(warningsFor(levelsOf({1}, steps(50, 130, 1), lobes), Aspect), testing::IsEmpty());
  EXPECT_THAT(warningsFor(levelsOf({1}, steps(0, 90, 1), lobes), Aspect),
              ElementsAre(HasSubstr("AspectRange")));
  EXPECT_THAT(warningsFor(levelsOf({1}, steps(0, 360, 30), lobes), Aspect),
              ElementsAre(HasSubstr("AspectStep")));
  EXPECT_THAT(warningsFor(levelsOf(steps(950, 1100, 1), {0}, lobes), Frequency),
              ElementsAre(HasSubstr("only a part")));
  const Table one = levelsOf({1}, {90}, lobes);
  EXPECT_TRUE(refuses<InputError>([&] { warningsFor(one, Aspect); }, "MonostaticSweep"));
  EXPECT_TRUE(refuses<InputError>([&] { warningsFor(one, Frequency); }, "Band"));
}

} // namespace
} // namespace igapml
