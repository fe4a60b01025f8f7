#pragma once

#include "Display/Figures/Charts.h"
#include "Display/Figures/PolarAxes.h"
#include "Field/Average.h"
#include "Field/Pattern.h"

namespace igapml::display {

/// The first three are pictures around the body, and the rest are charts. The far field always has
/// one of each, and the one that is not chosen is the plainest that its table allows.
enum class Plot { Polar, Balloon, Map, AgainstAspect, AgainstFrequency, RectangularMap };

/// The one change of a setting that would give the plot, or a fuller one.
enum class Remedy { None, SweepAspects, SweepElevations, SolveBand, ShowBand };

struct Advice {
  std::string words;
  Remedy remedy = Remedy::None;
};

/// What is drawn of a table of the far field.
struct Plots {
  Plot picture = Plot::Polar;
  std::string pictureTitle;
  std::optional<SourceMark> source;
  /// The figure Plot names the picture or the chart, whichever answers the request. The chart reads
  /// Chart, FrequencyAxis, Title, ShownAspect and SourceAspect.
  Report figures;
  /// Empty if the plot is as asked for, and shows all that was solved.
  Advice advice;
  /// The same for a script, if a plot other than the usual Polar cannot be drawn.
  std::string warning;
};

/// `table` is field::pattern's for those settings. Against frequency, the chart takes the row
/// nearest to `shownAspect`.
Plots choosePlots(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                  const Table& table, Plot wanted, double shownAspect);

/// The figures of an average's table, with those for its own chart.
Report figuresOfAverage(const Table& average, const field::AverageSettings& settings);

/// The name of a plot in the figures Plot and Chart.
const char* nameOf(Plot plot);

} // namespace igapml::display
