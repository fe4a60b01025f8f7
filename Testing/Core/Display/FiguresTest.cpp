#include "Base/Error.h"
#include "Display/Figures/Captions.h"
#include "Display/Figures/Section.h"
#include "Field/NearField.h"
#include "Support/Chain.h"

#include <random>

namespace igapml::support {
namespace {

using display::Plot;

/// The level is the aspect plus 10 times the frequency's logarithm.
Table rampOver(const std::vector<double>& frequencies, const std::vector<double>& aspects) {
  Table table{{{"Frequency", {}}, {"Aspect", {}}, {"Elevation", {}}, {"TargetStrength", {}}}};
  for (const double frequency : frequencies) {
    for (const double aspect : aspects) {
      const std::array row{frequency, aspect, 0.0, aspect + 10 * std::log10(frequency)};
      for (int c = 0; c < 4; ++c) {
        table.columns[c].values.push_back(row[c]);
      }
    }
  }
  return table;
}

TEST(Figures, AMapsPixelsHaveTheLevelsAtTheirMiddles) {
  Table table = rampOver({10, 30, 1000}, {0, 5, 20});
  const display::LevelImage image = display::imageOf(table, display::TableAxes(table), true);
  ASSERT_EQ(count(image.levels), image.width * image.height);
  for (int n = 0; n < count(image.levels); n += 997) {
    const int row = n / image.width;
    EXPECT_NEAR(image.levels[n],
                20 * (n % image.width + 0.5) / image.width + 10 + 20 * (row + 0.5) / image.height,
                1e-9);
  }
  for (Table::Column& column : table.columns) {
    column.values.pop_back();
  }
  EXPECT_TRUE(display::imageOf(table, display::TableAxes(table), true).levels.empty());
}

TEST(Figures, ARangeOfLevelsHoldsThePeakAndIsNeverNarrow) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (int trial = 0; trial < 200; ++trial) {
    const double peak = 100 * uniform(random);
    const double depth = std::pow(10, 3 * uniform(random));
    const auto [low, high] = display::levelRange(std::array{peak - depth, std::nan(""), peak}, 60);
    EXPECT_GE(high, peak);
    EXPECT_LE(low, std::max(peak - depth, peak - 59));
    EXPECT_THAT(high - low, testing::AllOf(testing::Ge(display::leastDecibels), testing::Le(60)));
  }
}

TEST(Figures, FrequenciesReadAsPeopleWriteThem) {
  EXPECT_EQ(display::hertz(500), "500 Hz");
  EXPECT_EQ(display::hertz(38000), "38 kHz");
  EXPECT_EQ(display::hertz(1258.925), "1.259 kHz");
  EXPECT_EQ(display::hertz(2.5e6), "2.5 MHz");
}

TEST(Figures, NoLabelIsWithinThePolarPlotAndTheMarkingsSurvivePacking) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (int trial = 0; trial < 50; ++trial) {
    const double peak = 80 * uniform(random);
    const display::PolarAxes axes{askew.center, 2, peak - 60, peak};
    const double source = 360 * uniform(random);
    const display::Markings markings =
        display::markingsOf(axes, {{source, 0, trial % 2 == 0}}, false);
    std::vector<std::string> texts;
    for (const auto& label : markings.labels) {
      EXPECT_GT((label.point - axes.centre).norm(), 2.5 * axes.radius);
      EXPECT_GT(label.side.dot(label.point - axes.centre), 0);
      texts.push_back(label.text);
    }
    EXPECT_LT(
        ((markings.labels.back().point - axes.centre).normalized() - unitVector(source, 0)).norm(),
        1e-12);
    std::vector<double> packed = markings.packed();
    EXPECT_EQ(display::Markings::unpacked(packed, texts).value().packed(), packed);
    packed.resize(20);
    EXPECT_FALSE(display::Markings::unpacked(packed, texts));
  }
}

TEST(Figures, ABandIsLogarithmicOnlyIfItWasSpacedSo) {
  for (const auto spacing : {helmholtz::BandSpacing::Linear, helmholtz::BandSpacing::Logarithmic,
                             helmholtz::BandSpacing::ThirdOctaves}) {
    helmholtz::Settings settings = waveFrom();
    settings.band = {60, frequencyOf(1)};
    settings.bandCount = 4;
    settings.bandSpacing = spacing;
    const auto solution =
        solve(sphere(), meshFor(1, Symmetry::Automatic, Accuracy::Draft), settings);
    const Table table = field::pattern(solution, {.aspectStep = 45});
    const display::Plots plots =
        display::choosePlots(solution, {}, table, Plot::AgainstFrequency, -100);
    EXPECT_EQ(plots.figures.words.at("FrequencyAxis") == "Linear",
              spacing == helmholtz::BandSpacing::Linear);
    EXPECT_EQ(plots.figures.numbers.at("ShownAspect"), 270);
  }
}

TEST(Figures, APointSourceIsMarkedWhereTheBodySeesIt) {
  helmholtz::Settings settings = waveFrom();
  settings.excitation.kind = helmholtz::ExcitationKind::PointSource;
  settings.excitation.position = {10, 0, 0};
  const auto solution =
      solve(geometry::placed(sphere(), {.center = {20, 0, 0}}), meshFor(1), settings);
  const Table table = field::pattern(solution, {.aspectStep = 90});
  EXPECT_NEAR(display::choosePlots(solution, {}, table, Plot::Polar, 0).source.value().aspect, 180,
              1e-6);
}

TEST(Figures, ASectionEndsAtTheSpheresSurface) {
  const auto solution = solve(geometry::placed(sphere(), askew), meshFor(1));
  const display::Figure section =
      display::drawSection(solution, {display::SectionPlane::XZ, 4, 0.6});
  const display::Mesh& mesh = section.mesh;
  const auto corner = [&](int n) { return Vector3(&mesh.points[3L * mesh.corners[n]]); };
  double area = 0;
  for (int cell = 0; cell < count(mesh.types); ++cell) {
    const int first = mesh.offsets[cell];
    for (int c = first + 2; c < mesh.offsets[cell + 1]; ++c) {
      area += (corner(c - 1) - corner(first)).cross(corner(c) - corner(first)).norm() / 2;
    }
  }
  // Whole cells would miss it by 0.04.
  EXPECT_NEAR(area, 16 - pi * 0.8 * 0.8, 1e-3);
  double outline = 0;
  for (int n = 0; n + 1 < count(section.markings.strokes); n += 2) {
    const Vector3& end = section.markings.strokes[n];
    if (std::abs((end - askew.center).norm() - 1) < 2e-3) {
      outline += (section.markings.strokes[n + 1] - end).norm();
    }
  }
  EXPECT_NEAR(outline, 2 * pi * 0.8, 0.01);
  EXPECT_TRUE(std::ranges::none_of(field::nearField(solution, mesh.points).total,
                                   [](Complex value) { return std::isnan(value.real()); }));
  EXPECT_TRUE(refuses<InputError>(
      [&] {
        display::drawSection(solution, {display::SectionPlane::XY, 0.5, 0});
      },
      "within a body"));
}

} // namespace
} // namespace igapml::support
