#pragma once

#include <vtkChartXY.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <array>
#include <optional>
#include <span>
#include <string>

namespace igapml::views {

class Backdrop;
class LevelLegend;

/// All of a far field's chart but its curves: the titles, ranges and ticks, the source's mark, and
/// the map. These go to the chart and not to the view's properties, so whatever the user sets there
/// comes first, and no state file keeps old ones.
class ChartFrame {
public:
  using Range = std::array<double, 2>;
  struct Contents {
    std::string title;
    /// The column along the bottom.
    std::string across{};
    std::string levelTitle{};
    Range aspects{};
    Range frequencies{};
    /// Of the curve or of the map's colours; none if other columns are plotted.
    std::optional<Range> levels{};
    std::optional<double> source{};
    /// The title says what a lone curve of the level is, and a legend would cover some of it.
    bool needsLegend = false;
    /// Whether the chart shows another table too, so that one table's ranges will not do.
    bool shared = false;
    /// A map, as display::LevelImage; and when it last changed.
    std::span<const double> pixels{};
    int width = 0;
    bool logarithmicPixels = false;
    vtkMTimeType pixelTime = 0;
  };

  ChartFrame();
  ChartFrame(const ChartFrame&) = delete;
  ChartFrame& operator=(const ChartFrame&) = delete;
  ~ChartFrame();

  void show(vtkChartXY& chart, const Contents& contents);
  void remove();

private:
  void entitle(const std::string& title, const std::string& left, const std::string& bottom);

  vtkWeakPointer<vtkChartXY> chart_;
  vtkSmartPointer<Backdrop> backdrop_;
  vtkSmartPointer<LevelLegend> legend_;
  /// As last set here: of the left axis, the bottom one and the chart.
  std::array<std::string, 3> titles_;
};

} // namespace igapml::views
