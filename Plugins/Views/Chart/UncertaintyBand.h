#pragma once

#include <vtkChartXY.h>
#include <vtkNew.h>
#include <vtkPlotArea.h>
#include <vtkWeakPointer.h>

namespace igapml::views {

/// The column Uncertainty, as a band about a chart's curve of the level.
class UncertaintyBand {
public:
  UncertaintyBand() = default;
  UncertaintyBand(const UncertaintyBand&) = delete;
  UncertaintyBand& operator=(const UncertaintyBand&) = delete;
  ~UncertaintyBand() { remove(); }

  /// Follows the visible curve of this table's TargetStrength, or is removed if there is none.
  void follow(vtkChartXY& chart, vtkTable& table);
  void remove();

private:
  vtkNew<vtkPlotArea> area_;
  vtkWeakPointer<vtkChartXY> chart_;
};

} // namespace igapml::views
