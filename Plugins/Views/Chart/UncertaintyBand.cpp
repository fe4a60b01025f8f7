#include "Views/Chart/UncertaintyBand.h"

#include <vtkContextMapper2D.h>
#include <vtkDoubleArray.h>
#include <vtkPen.h>
#include <vtkTable.h>

#include <array>
#include <cmath>

namespace igapml::views {
namespace {

constexpr unsigned char bandOpacity = 70;

vtkPlot* levelCurveOf(vtkChartXY& chart, vtkTable& table) {
  vtkAbstractArray* levels = table.GetColumnByName("TargetStrength");
  for (int i = 0; i < chart.GetNumberOfPlots() && levels != nullptr; ++i) {
    vtkPlot* plot = chart.GetPlot(i);
    if (plot->GetInput() == &table && plot->GetVisible() &&
        plot->GetData()->GetInputAbstractArrayToProcess(1, &table) == levels) {
      return plot;
    }
  }
  return nullptr;
}

/// The rows that the curve has a place for.
vtkSmartPointer<vtkTable> limitsOf(vtkPlot& curve, vtkDataArray& uncertainties) {
  const auto along = [&](int axis) {
    return curve.GetData()->GetInputArrayToProcess(axis, curve.GetInput());
  };
  vtkDataArray* places = curve.GetUseIndexForXSeries() ? nullptr : along(0);
  vtkDataArray* levels = along(1);
  std::array<vtkNew<vtkDoubleArray>, 3> columns;
  for (vtkIdType row = 0; levels != nullptr && row < levels->GetNumberOfTuples(); ++row) {
    const double level = levels->GetComponent(row, 0);
    const double uncertainty = uncertainties.GetComponent(row, 0);
    if (std::isfinite(level + uncertainty)) {
      columns[0]->InsertNextValue(places != nullptr ? places->GetComponent(row, 0)
                                                    : static_cast<double>(row));
      columns[1]->InsertNextValue(level - uncertainty);
      columns[2]->InsertNextValue(level + uncertainty);
    }
  }
  auto limits = vtkSmartPointer<vtkTable>::New();
  for (const char* name : {"Place", "Lower", "Upper"}) {
    vtkDoubleArray* column = columns[limits->GetNumberOfColumns()];
    column->SetName(name);
    limits->AddColumn(column);
  }
  return limits;
}

} // namespace

void UncertaintyBand::follow(vtkChartXY& chart, vtkTable& table) {
  vtkPlot* curve = levelCurveOf(chart, table);
  auto* uncertainties = vtkDataArray::SafeDownCast(table.GetColumnByName("Uncertainty"));
  const auto limits =
      curve != nullptr && uncertainties != nullptr ? limitsOf(*curve, *uncertainties) : nullptr;
  if (limits == nullptr || limits->GetNumberOfRows() < 2) {
    remove();
    return;
  }
  area_->SetInputData(limits);
  for (int column = 0; column < limits->GetNumberOfColumns(); ++column) {
    area_->SetInputArray(column, limits->GetColumnName(column));
  }
  const vtkColor4ub colour = curve->GetPen()->GetColorObject();
  area_->SetColor(colour[0], colour[1], colour[2], bandOpacity);
  area_->GetPen()->SetLineType(vtkPen::NO_PEN);
  area_->SetLegendVisibility(false);
  area_->SetSelectable(false);
  if (chart_ != &chart) {
    remove();
    chart_ = &chart;
    chart.AddPlot(area_);
  }
  chart.SetPlotCorner(area_, chart.GetPlotCorner(curve));
}

void UncertaintyBand::remove() {
  if (chart_ != nullptr) {
    chart_->RemovePlotInstance(area_);
    chart_ = nullptr;
  }
}

} // namespace igapml::views
