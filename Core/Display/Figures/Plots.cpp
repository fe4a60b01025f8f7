#include "Display/Figures/Plots.h"

#include "Base/Error.h"
#include "Display/Figures/Captions.h"
#include "Display/Figures/Source.h"
#include "Field/Shown.h"

namespace igapml::display {
namespace {

/// Whether the frequencies' ratios are more nearly equal than their differences.
bool spacedByRatio(const std::vector<double>& frequencies) {
  if (frequencies.size() < 3 || frequencies[0] <= 0) {
    return false;
  }
  const auto all = Eigen::ArrayXd::Map(frequencies.data(), std::ssize(frequencies));
  const auto unevenness = [&](const Eigen::ArrayXd& values) {
    const Eigen::ArrayXd steps = values.tail(all.size() - 1) - values.head(all.size() - 1);
    return (steps / steps.mean() - 1).abs().mean();
  };
  return unevenness(all.log()) < 0.5 * unevenness(all);
}

bool coversBand(Plot plot) {
  return plot == Plot::AgainstFrequency || plot == Plot::Map || plot == Plot::RectangularMap;
}

/// The subject, and what the plot does not vary.
std::string titleOf(const std::string& subject, const TableAxes& axes, Plot plot) {
  if (axes.frequencies.empty() || axes.aspects.empty()) {
    return subject;
  }
  std::string title =
      subject + ", " +
      (coversBand(plot) ? hertz(axes.frequencies.front()) + " to " + hertz(axes.frequencies.back())
                        : hertz(axes.shownFrequency));
  if (plot == Plot::Balloon) {
    return title;
  }
  if (plot == Plot::AgainstFrequency || axes.aspects.size() == 1) {
    title += ", aspect " + degrees(axes.shownAspect);
  }
  if (plot == Plot::Polar && axes.elevations.size() > 1) {
    return title + ", several elevations";
  }
  return axes.shownElevation == 0 && axes.elevations.size() == 1
             ? title
             : title + ", elevation " + degrees(axes.shownElevation);
}

/// A table of one row is read more easily from its title than from its axes.
void addLoneLevel(std::string& title, const Table& table) {
  if (const auto levels = columnOf(table, "TargetStrength");
      levels.size() == 1 && std::isfinite(levels[0])) {
    title += text(": ", std::round(10 * levels[0]) / 10, " dB");
  }
}

std::string subjectOf(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                      const std::optional<physics::Bearing>& source) {
  using enum helmholtz::ExcitationKind;
  const helmholtz::ExcitationKind kind = solution.settings.excitation.kind;
  if (kind == NormalVelocity || kind == InteriorSources) {
    return "Radiated";
  }
  const bool total = settings.content == field::Content::Total && kind == PointSource;
  std::string subject = text(settings.mode == field::Mode::Monostatic ? "Monostatic" : "Bistatic",
                             total ? " total" : "");
  if (settings.mode == field::Mode::Monostatic || !source) {
    return subject;
  }
  return subject + " from " + degrees(source->aspect) +
         (source->elevation != 0 ? " at elevation " + degrees(source->elevation) : "");
}

Advice adviceOnOneAspect(const helmholtz::Solution& solution, bool monostatic) {
  if (!monostatic || solution.settings.monostaticSweep) {
    return {"The table has one aspect. For more, widen AspectRange."};
  }
  if (solution.settings.excitation.kind != helmholtz::ExcitationKind::PlaneWave) {
    return {"A point source has its backscatter at one aspect. For more, set Mode to Bistatic."};
  }
  return {"The backscatter is known at one aspect. For all, give the solver a MonostaticSweep.",
          Remedy::SweepAspects};
}

/// Why the plot cannot be drawn; empty if it can.
Advice lackOf(Plot plot, const TableAxes& axes, const helmholtz::Solution& solution,
              bool monostatic) {
  if (coversBand(plot) && axes.frequencies.size() < 2) {
    return {"This plot needs several Frequencies. Give the solver a Band.", Remedy::SolveBand};
  }
  if (plot == Plot::AgainstFrequency || (plot == Plot::Balloon && !monostatic)) {
    return {};
  }
  if (axes.aspects.size() < 2) {
    return adviceOnOneAspect(solution, monostatic);
  }
  if (plot == Plot::Balloon && axes.elevations.size() < 2) {
    return {"Backscatter is known at one elevation only. For a balloon, give the solver "
            "SweepElevations.",
            Remedy::SweepElevations};
  }
  return {};
}

/// `wanted` is followed if the table allows it.
Report chartFigures(const TableAxes& axes, Plot wanted, const std::string& subject) {
  const bool band = axes.frequencies.size() > 1;
  const bool pattern = axes.aspects.size() > 1;
  const Plot chart = band && pattern && wanted == Plot::RectangularMap ? wanted
                     : band && (!pattern || wanted == Plot::AgainstFrequency)
                         ? Plot::AgainstFrequency
                         : Plot::AgainstAspect;
  return {{},
          {{"Chart", nameOf(chart)},
           {"FrequencyAxis", spacedByRatio(axes.frequencies) ? "Logarithmic" : "Linear"},
           {"Title", titleOf(subject, axes, chart)}}};
}

} // namespace

const char* nameOf(Plot plot) {
  return std::array{"Polar",          "Balloon",           "Map",
                    "Against Aspect", "Against Frequency", "Rectangular Map"}
      .at(static_cast<std::size_t>(plot));
}

Report figuresOfAverage(const Table& average, const field::AverageSettings& settings) {
  Report figures = average.figures;
  const std::string before = figures.words["Title"];
  const std::string subject =
      text(before.substr(0, before.find(',')), before.empty() ? "Mean" : " mean",
           settings.over == field::Over::Aspect
               ? " over " + degrees(settings.mean) + " ± " + degrees(settings.deviation)
               : " over third octaves");
  const Plot wanted = figures.words["Chart"] == nameOf(Plot::AgainstFrequency)
                          ? Plot::AgainstFrequency
                          : Plot::Polar;
  for (auto& [name, word] : chartFigures(TableAxes(average), wanted, subject).words) {
    figures.words[name] = std::move(word);
  }
  figures.words["Plot"] = figures.words.at("Chart");
  if (settings.over == field::Over::Aspect) {
    // The subject has it already.
    std::string& title = figures.words.at("Title");
    if (const auto start = title.find(", aspect "); start != std::string::npos) {
      title.erase(start, title.find(',', start + 1) - start);
    }
  }
  addLoneLevel(figures.words.at("Title"), average);
  return figures;
}

Plots choosePlots(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                  const Table& table, Plot wanted, double shownAspect) {
  requireWithin("ShownAspect", shownAspect, -1e6, 1e6);
  const bool monostatic = settings.mode == field::Mode::Monostatic;
  // The backscatter's row is toward the source from the world's origin.
  const auto bearing =
      monostatic ? field::backgroundOf(solution, field::shownFrequency(solution))->bearing()
                 : bearingFromBodies(solution);
  TableAxes axes(table);
  axes.shownFrequency = field::shownFrequency(solution);
  axes.shownAspect = std::ranges::min(axes.aspects, {}, [&](double aspect) {
    return std::abs(std::remainder(aspect - shownAspect, 360));
  });

  Plots plots;
  plots.advice = lackOf(wanted, axes, solution, monostatic);
  if (plots.advice.words.empty()) {
    plots.picture = wanted == Plot::Balloon || wanted == Plot::Map ? wanted : Plot::Polar;
  } else if (wanted != Plot::Polar) {
    plots.warning = text("Plot cannot be ", nameOf(wanted), ". ", plots.advice.words);
  }
  if (plots.advice.words.empty() && axes.frequencies.size() > 1 && axes.aspects.size() > 1 &&
      (wanted == Plot::Polar || wanted == Plot::AgainstAspect)) {
    plots.advice = {text("This is ", hertz(axes.shownFrequency), ", the solver's ShownFrequency, ",
                         "of the ", axes.frequencies.size(), " that were solved."),
                    Remedy::ShowBand};
  }

  const std::string subject = subjectOf(solution, settings, bearing);
  plots.pictureTitle = titleOf(subject, axes, plots.picture);
  plots.figures = chartFigures(axes, wanted, subject);
  addLoneLevel(plots.figures.words.at("Title"), table);
  if (plots.picture == Plot::Polar) {
    addLoneLevel(plots.pictureTitle, table);
  }
  // In place of a pattern that cannot be drawn, a band still has its chart.
  const std::string chart = plots.figures.words.at("Chart");
  const bool inChart = wanted >= Plot::AgainstAspect ||
                       (plots.picture == Plot::Polar && chart == nameOf(Plot::AgainstFrequency));
  plots.figures.words["Plot"] = inChart ? chart : nameOf(plots.picture);
  plots.figures.numbers["ShownAspect"] = axes.shownAspect;
  if (bearing) {
    plots.source = {bearing->aspect, bearing->elevation, monostatic && axes.aspects.size() > 1};
    if (!monostatic) {
      plots.figures.numbers["SourceAspect"] = bearing->aspect;
    }
  }
  return plots;
}

} // namespace igapml::display
