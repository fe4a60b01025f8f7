#include "Base/Text.h"
#include "Bridge/Instances.h"
#include "Views/Colours.h"
#include "Views/UncertaintyBand.h"
#include "Views/Views.h"

#include <vtkAxis.h>
#include <vtkChartXY.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPlotPoints.h>
#include <vtkSMChartRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyInitializationHelper.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkXYChartRepresentation.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

namespace igapml::views {
namespace {

constexpr const char* captionsName = "IGAPMLCaptions";

std::span<double> columnOf(vtkTable& table, const char* name) {
  auto* column = vtkDoubleArray::SafeDownCast(table.GetColumnByName(name));
  if (column == nullptr) {
    return {};
  }
  return {column->GetPointer(0), static_cast<std::size_t>(column->GetNumberOfValues())};
}

bool varies(std::span<const double> values) {
  return std::ranges::adjacent_find(values, std::not_equal_to()) != values.end();
}

/// A line chart of the far field's table that names its axes and its curve, unless the user has.
/// Of a table over both frequency and aspect it draws the shown frequency, and of several
/// elevations the shown one.
class FarFieldChart : public vtkXYChartRepresentation {
public:
  void SetVisibility(bool visible) override {
    vtkXYChartRepresentation::SetVisibility(visible);
    if (!visible) {
      withdraw();
    }
  }

protected:
  vtkSmartPointer<vtkDataObject> TransformInputData(vtkDataObject* data) override {
    captions_->Reset();
    auto* table = vtkTable::SafeDownCast(data);
    if (table == nullptr || columnOf(*table, "Frequency").empty() ||
        columnOf(*table, "Aspect").empty()) {
      return data;
    }
    const auto frequencies = columnOf(*table, "Frequency");
    const auto aspects = columnOf(*table, "Aspect");
    vtkDataArray* figure = table->GetFieldData()->GetArray("ShownFrequency");
    const double shown = figure != nullptr ? figure->GetTuple1(0) : frequencies.back();
    const bool isBand = varies(frequencies) && !varies(aspects);
    captions_->SetName(captionsName);
    auto* meaning =
        vtkStringArray::SafeDownCast(table->GetFieldData()->GetAbstractArray("LevelMeaning"));
    captions_->InsertNextValue(
        levelTitle(meaning != nullptr ? meaning->GetValue(0).c_str() : nullptr));
    const auto elevations = columnOf(*table, "Elevation");
    figure = table->GetFieldData()->GetArray("ShownElevation");
    const bool raised = varies(elevations);
    const double level = !raised ? 0 : figure != nullptr ? figure->GetTuple1(0) : elevations[0];
    captions_->InsertNextValue((isBand ? text("Aspect ", aspects[0], "°") : text(shown, " Hz")) +
                               (raised ? text(", elevation ", level, "°") : ""));
    if ((isBand || !varies(frequencies)) && !raised) {
      return data;
    }
    // The other rows stay, with no place on the chart, so that a selection keeps its row numbers.
    // In a band they lie among those that are drawn, and repeat them so as not to break the line.
    auto masked = vtkSmartPointer<vtkTable>::New();
    masked->DeepCopy(table);
    for (const char* name : {isBand ? "Frequency" : "Aspect", "TargetStrength", "FarFieldReal",
                             "FarFieldImaginary", "Uncertainty", "SoundPressureLevel"}) {
      const auto column = columnOf(*masked, name);
      double last = NAN;
      for (std::size_t row = 0; row < column.size(); ++row) {
        const bool drawn =
            (isBand || frequencies[row] == shown) && (!raised || elevations[row] == level);
        last = column[row] = drawn ? column[row] : isBand ? last : NAN;
      }
    }
    return masked;
  }

  vtkSmartPointer<vtkDataObject> TransformTable(vtkSmartPointer<vtkDataObject> data) override {
    data = vtkXYChartRepresentation::TransformTable(data);
    for (vtkTable* table : vtkCompositeDataSet::GetDataSets<vtkTable>(data)) {
      vtkNew<vtkFieldData> fields;
      if (captions_->GetNumberOfValues() > 0) {
        fields->AddArray(captions_);
      }
      table->SetFieldData(fields);
    }
    return data;
  }

  void PrepareForRendering() override {
    vtkXYChartRepresentation::PrepareForRendering();
    vtkTable* table = GetLocalOutput();
    auto* captions = vtkStringArray::SafeDownCast(
        table != nullptr ? table->GetFieldData()->GetAbstractArray(captionsName) : nullptr);
    if (captions == nullptr || GetChart() == nullptr) {
      withdraw();
      return;
    }
    band_.follow(*GetChart(), *table);
    bool levelsOnly = true;
    for (int i = 0; i < GetChart()->GetNumberOfPlots(); ++i) {
      vtkPlot& plot = *GetChart()->GetPlot(i);
      if (plot.GetInput() != table || !plot.GetVisible()) {
        continue;
      }
      const bool isLevel = plot.GetLabel() == "TargetStrength";
      levelsOnly = levelsOnly && isLevel;
      plot.SetLabel(isLevel ? captions->GetValue(1) : plot.GetLabel());
      // A line through one point cannot be seen.
      if (auto* points = vtkPlotPoints::SafeDownCast(&plot);
          points && table->GetNumberOfRows() == 1) {
        points->SetMarkerStyle(vtkPlotPoints::CIRCLE);
        points->SetMarkerSize(10);
      }
    }
    const char* series = GetUseIndexForXAxis() ? nullptr : GetXAxisSeriesName();
    const std::string across = series != nullptr ? series : "";
    const char* unit = across == "Frequency" ? " (Hz)" : "";
    entitle(levelsOnly ? captions->GetValue(0) : std::string(),
            across + (across == "Aspect" ? " (degrees)" : unit));
  }

  bool RemoveFromView(vtkView* view) override {
    withdraw();
    return vtkXYChartRepresentation::RemoveFromView(view);
  }

private:
  void withdraw() {
    entitle("", "");
    band_.remove();
  }

  /// The titles go to the chart and not to the view's properties, so no state file keeps old ones.
  void entitle(const std::string& left, const std::string& bottom) {
    for (const int side : {vtkAxis::LEFT, vtkAxis::BOTTOM}) {
      vtkAxis* axis = GetChart() != nullptr ? GetChart()->GetAxis(side) : nullptr;
      if (axis != nullptr && (axis->GetTitle().empty() || axis->GetTitle() == titles_[side])) {
        titles_[side] = side == vtkAxis::LEFT ? left : bottom;
        axis->SetTitle(titles_[side]);
      }
    }
  }

  /// What the level means, and what the curve is of.
  vtkNew<vtkStringArray> captions_;
  std::array<std::string, 2> titles_;
  UncertaintyBand band_;
};

/// Plots against frequency when the table has one aspect, unless the user has chosen otherwise.
class ChartProxy : public vtkSMChartRepresentationProxy {
public:
  void ViewUpdated(vtkSMProxy* view) override {
    vtkSMChartRepresentationProxy::ViewUpdated(view);
    followTable();
  }

  void followTable() {
    vtkPVDataInformation* table = inputOf(*this);
    if (table == nullptr || table->GetNumberOfRows() == 0) {
      return;
    }
    const auto varies = [&](const char* name) {
      vtkPVArrayInformation* column = table->GetArrayInformation(name, vtkDataObject::ROW);
      return column != nullptr && column->GetComponentRange(0)[0] < column->GetComponentRange(0)[1];
    };
    const std::string natural = varies("Frequency") && !varies("Aspect") ? "Frequency" : "Aspect";
    vtkSMPropertyHelper across(this, "XArrayName");
    if (const std::string last = std::exchange(natural_, natural);
        last != natural && last == across.GetAsString()) {
      across.Set(natural.c_str());
      UpdateVTKObjects();
    }
  }

private:
  std::string natural_ = "Aspect";
};

class ChartDefaults : public vtkSMProxyInitializationHelper {
  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* /*hint*/,
                           vtkMTimeType /*start*/) override {
    dynamic_cast<ChartProxy&>(*proxy).followTable();
    const auto listOf = [&](const char* name) {
      return vtkSMStringVectorProperty::SafeDownCast(proxy->GetProperty(name));
    };
    // A failed filter has no columns, and the panel would then make the curve transparent for good.
    if (vtkPVDataInformation* table = inputOf(*proxy);
        table == nullptr || table->GetNumberOfRows() == 0) {
      listOf("SeriesLabel")
          ->SetElements(std::vector<std::string>{"TargetStrength", "TargetStrength"});
      listOf("SeriesOpacity")->SetElements(std::vector<std::string>{"TargetStrength", "1"});
    }
    // ParaView would choose its colour by the number of the other columns.
    const std::array<std::string, 4> orange{"TargetStrength", "1", "0.5", "0"};
    std::vector<std::string> colours = listOf("SeriesColor")->GetElements();
    const auto place = std::ranges::find(colours, orange[0]) - colours.begin();
    colours.resize(std::max(colours.size(), place + orange.size()));
    std::ranges::copy(orange, colours.begin() + place);
    listOf("SeriesColor")->SetElements(colours);
  }
};

} // namespace

void registerChart(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<FarFieldChart>(*interpreter, "igapmlFarFieldChart");
  bridge::registerClass<ChartProxy>(*interpreter, "vtkSMAcousticChartProxy");
  bridge::registerClass<ChartDefaults>(*interpreter, "igapmlChartDefaults");
}

} // namespace igapml::views
