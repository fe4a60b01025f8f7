#pragma once

#include "Views/Chart/ChartFrame.h"

#include <vtkAxis.h>
#include <vtkColorLegend.h>
#include <vtkColorTransferFunction.h>
#include <vtkImageData.h>
#include <vtkPlot.h>

namespace igapml::views {

/// A plot that makes a chart's axes cover two ranges. It draws a map over them if it has one, and
/// a mark at the source's aspect.
class Backdrop : public vtkPlot {
public:
  Backdrop();

  void cover(const ChartFrame::Range& across, const ChartFrame::Range& up,
             std::optional<double> source);
  /// Keeps the axes that scale themselves to those very ranges, until it is next painted. Any
  /// longer, and a range that the user gives would be cut to them too.
  void limitAxes(bool limited);
  void paintWith(const ChartFrame::Contents& contents, vtkScalarsToColors& colours);

  void GetBounds(double bounds[4]) override;
  void GetUnscaledInputBounds(double bounds[4]) override;
  /// With a map, it leaves room for the legend. The chart calls this before it lays itself out.
  void Update() override;
  bool Paint(vtkContext2D* painter) override;

  vtkWeakPointer<vtkChart> chart;

private:
  /// Where a value of the chart's x or y is drawn.
  float placeOf(double value, int axis);
  void paintMap(vtkContext2D& painter);

  std::array<double, 4> bounds_{};
  std::optional<double> source_;
  vtkSmartPointer<vtkImageData> image_;
  bool logarithmicImage_ = false;
  /// What the image was made from: the time of its levels, and their range.
  std::pair<vtkMTimeType, ChartFrame::Range> painted_{};
};

/// The colours of a map, to the right of it.
class LevelLegend : public vtkColorLegend {
public:
  LevelLegend();

  void describe(const std::string& title, const ChartFrame::Range& levels, vtkAxis& left,
                vtkAxis& bottom);
  bool Paint(vtkContext2D* painter) override;

private:
  vtkNew<vtkColorTransferFunction> colours_;
  ChartFrame::Range levels_{};
  vtkWeakPointer<vtkAxis> left_;
  vtkWeakPointer<vtkAxis> bottom_;
};

} // namespace igapml::views
