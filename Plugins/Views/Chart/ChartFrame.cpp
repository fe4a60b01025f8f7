#include "Views/Chart/ChartFrame.h"

#include "Base/Text.h"
#include "Bridge/Instances.h"
#include "Display/Figures/Markings.h"
#include "Views/Chart/Backdrop.h"

#include <vtkDoubleArray.h>
#include <vtkStringArray.h>

#include <vtkChartLegend.h>
#include <vtkContextScene.h>
#include <vtkTextProperty.h>

namespace igapml::views {
namespace {

/// VTK has no getter for this.
struct AxisInside : vtkAxis {
  static bool hasGivenTicks(const vtkAxis& axis) { return axis.*&AxisInside::CustomTickLabels; }
};

/// Unless the user has given ticks, or zoomed. The view takes these away at its next update.
void tick(vtkAxis& axis, const std::vector<double>& values) {
  if (axis.GetBehavior() != vtkAxis::AUTO || values.size() < 2 || AxisInside::hasGivenTicks(axis)) {
    return;
  }
  const vtkNew<vtkDoubleArray> places;
  const vtkNew<vtkStringArray> labels;
  for (const double value : values) {
    places->InsertNextValue(axis.GetLogScale() ? std::log10(value) : value);
    labels->InsertNextValue(std::abs(value) >= 1e5 ? roughly(value) : text(value));
  }
  axis.SetCustomTickPositions(places, labels);
}

std::vector<double> multiples(double step, const ChartFrame::Range& range) {
  std::vector<double> values;
  const double first = std::ceil(range[0] / step - 1e-9);
  for (int n = 0; n < 20 && (first + n) * step <= range[1] + 1e-9 * step; ++n) {
    values.push_back((first + n) * step + 0.0);
  }
  return values;
}

std::vector<double> aspectTicks(const ChartFrame::Range& range, bool narrow) {
  const double span = (range[1] - range[0]) * (narrow ? 2 : 1);
  for (const double step : {15, 30, 45, 90, 180}) {
    if (span >= 90 && span <= 8 * step) {
      return multiples(step, range);
    }
  }
  return multiples(display::roundStep(span, 8), range);
}

/// On a logarithmic axis, those that start with 1, 2 and 5, or over many decades with 1.
std::vector<double> frequencyTicks(const ChartFrame::Range& range, bool logarithmic) {
  if (!logarithmic || range[1] < 8 * range[0]) {
    return multiples(display::roundStep(range[1] - range[0], 8), range);
  }
  std::vector<double> values;
  for (auto power = static_cast<int>(std::floor(std::log10(range[0])));
       power <= std::log10(range[1]); ++power) {
    for (const double digit : {1, 2, 5}) {
      const double value = digit * std::pow(10, power);
      if (value >= range[0] && value <= range[1] && (digit == 1 || range[1] < 2000 * range[0])) {
        values.push_back(value);
      }
    }
  }
  return values;
}

/// As last painted [pixels, unmagnified]; ample if it has not been.
double widthOf(vtkChartXY& chart) {
  vtkContextScene* scene = chart.GetScene();
  return scene != nullptr && scene->GetSceneWidth() > 0
             ? 1.0 * scene->GetSceneWidth() / scene->GetLogicalTileScale().GetX()
             : HUGE_VAL;
}

/// In a narrow chart, on two lines.
std::string fitted(std::string title, vtkChartXY& chart) {
  const double width = 0.55 * chart.GetTitleProperties()->GetFontSize() * count(title);
  const auto comma = std::min(title.find(", ", title.size() / 3), title.rfind(", "));
  if (comma != std::string::npos && width > widthOf(chart) - 40) {
    title[comma + 1] = '\n';
  }
  return title;
}

double levelStep(const ChartFrame::Range& levels) {
  return display::roundStep(levels[1] - levels[0], 10);
}

/// Out to the next ticks, with a little room above the curve.
ChartFrame::Range widened(const ChartFrame::Range& levels) {
  const double step = levelStep(levels);
  return {step * std::floor(levels[0] / step), step * std::ceil(levels[1] / step + 0.05)};
}

} // namespace

ChartFrame::ChartFrame()
    : backdrop_(vtk::TakeSmartPointer(bridge::created<Backdrop>())),
      legend_(vtk::TakeSmartPointer(bridge::created<LevelLegend>())) {}

ChartFrame::~ChartFrame() {
  remove();
}

void ChartFrame::show(vtkChartXY& chart, const Contents& contents) {
  if (chart_ != &chart) {
    remove();
    chart_ = &chart;
    backdrop_->chart = &chart;
    chart.AddPlot(backdrop_);
    chart.AddItem(legend_);
  }
  vtkAxis& left = *chart.GetAxis(vtkAxis::LEFT);
  vtkAxis& bottom = *chart.GetAxis(vtkAxis::BOTTOM);
  const bool map = !contents.pixels.empty();
  const bool byAspect = contents.across == "Aspect";
  const bool byFrequency = contents.across == "Frequency";
  entitle(contents.shared ? "" : fitted(contents.title, chart),
          map               ? "Frequency (Hz)"
          : contents.levels ? contents.levelTitle
                            : "",
          contents.across + (byAspect      ? " (degrees)"
                             : byFrequency ? " (Hz)"
                                           : ""));

  std::optional<Range> across;
  if (byAspect || byFrequency) {
    across = byAspect ? contents.aspects : contents.frequencies;
  }
  if (byAspect && contents.aspects[0] == contents.aspects[1]) {
    const double turns = std::floor(contents.aspects[0] / 360);
    across = {360 * turns, 360 * turns + 360};
  }
  std::optional<Range> up;
  if (contents.levels) {
    up = map ? contents.frequencies : widened(*contents.levels);
  }
  if (across && (*across)[0] < (*across)[1] && !contents.shared) {
    tick(bottom, byAspect ? aspectTicks(*across, widthOf(chart) < (map ? 480 : 400))
                          : frequencyTicks(*across, bottom.GetLogScale()));
  }
  if (map) {
    tick(left, frequencyTicks(contents.frequencies, left.GetLogScale()));
  } else if (contents.levels && !contents.shared && !left.GetLogScale()) {
    tick(left, multiples(levelStep(*contents.levels), widened(*contents.levels)));
  }

  backdrop_->SetVisible(across && up);
  if (across && up) {
    backdrop_->cover(*across, *up, byAspect ? contents.source : std::nullopt);
    backdrop_->limitAxes(!contents.shared);
  }
  legend_->SetVisible(map);
  // Beside a map, the backdrop sizes the chart.
  chart.SetAutoSize(!map);
  legend_->describe(contents.levelTitle, contents.levels.value_or(Range{0, 1}), left, bottom);
  backdrop_->paintWith(contents, *legend_->GetTransferFunction());
  chart.GetLegend()->SetVisible(chart.GetShowLegend() && (contents.needsLegend || contents.shared));
  chart.RecalculateBounds();
}

void ChartFrame::remove() {
  if (chart_ == nullptr) {
    return;
  }
  entitle("", "", "");
  backdrop_->limitAxes(false);
  chart_->SetAutoSize(true);
  chart_->GetLegend()->SetVisible(chart_->GetShowLegend());
  chart_->RemovePlotInstance(backdrop_);
  chart_->RemoveItem(legend_);
  chart_ = nullptr;
}

void ChartFrame::entitle(const std::string& title, const std::string& left,
                         const std::string& bottom) {
  const auto offer = [](auto& item, std::string& last, const std::string& next) {
    if (item.GetTitle().empty() || item.GetTitle() == last) {
      item.SetTitle(last = next);
    }
  };
  offer(*chart_->GetAxis(vtkAxis::LEFT), titles_[0], left);
  offer(*chart_->GetAxis(vtkAxis::BOTTOM), titles_[1], bottom);
  offer(*chart_, titles_[2], title);
}

} // namespace igapml::views
