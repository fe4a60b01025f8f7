#include "Bridge/Data.h"
#include "Bridge/Instances.h"
#include "Display/Figures/Captions.h"
#include "Display/Figures/Plots.h"
#include "Views/Chart/ChartFrame.h"
#include "Views/Chart/UncertaintyBand.h"
#include "Views/Colours.h"
#include "Views/Views.h"

#include <vtkCompositeDataSet.h>
#include <vtkContextMapper2D.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkPVView.h>
#include <vtkPlotPoints.h>
#include <vtkTable.h>
#include <vtkXYChartRepresentation.h>

namespace igapml::views {
namespace {

/// How far below its peak a curve is followed into a null [dB].
constexpr double deepestNull = 100;

std::span<double> valuesIn(vtkFieldData& arrays, const char* name) {
  auto* array = vtkDoubleArray::SafeDownCast(arrays.GetArray(name));
  return array != nullptr ? std::span(array->Begin(), array->End()) : std::span<double>();
}

/// The rows that are not drawn stay, with no place on the chart, so that a selection keeps its row
/// numbers. Against frequency they lie among those that are, and repeat them to keep the line
/// whole.
vtkSmartPointer<vtkTable> withRowsDrawn(vtkTable& table, const std::vector<char>& drawn,
                                        bool againstFrequency) {
  if (drawn.size() > 1 && std::ranges::count(drawn, 0) == 0) {
    return &table;
  }
  auto masked = vtkSmartPointer<vtkTable>::New();
  masked->DeepCopy(&table);
  for (const char* name :
       {againstFrequency ? "Frequency" : "Aspect", "TargetStrength", "FarFieldReal",
        "FarFieldImaginary", "Uncertainty", "SoundPressureLevel"}) {
    const auto column = valuesIn(*masked->GetAttributesAsFieldData(vtkDataObject::ROW), name);
    double last = NAN;
    for (std::size_t row = 0; row < column.size(); ++row) {
      last = column[row] = drawn[row] != 0 ? column[row] : againstFrequency ? last : NAN;
    }
  }
  // VTK reports an error for a line through one point.
  if (masked->GetNumberOfRows() == 1) {
    masked->InsertNextRow(table.GetRow(0));
  }
  return masked;
}

/// The chart of the far field's table that its figure Chart names: a curve through some of the
/// rows, or a map of all. It gives the chart the titles and ranges that the user has not.
class FarFieldChart : public vtkXYChartRepresentation {
public:
  vtkAbstractTypeMacro(FarFieldChart, vtkXYChartRepresentation);

  void SetVisibility(bool visible) override {
    vtkXYChartRepresentation::SetVisibility(visible);
    if (!visible) {
      withdraw();
    }
  }

  bool obey(const bridge::Command& command) {
    if (command.name != "SetMapRange") {
      return false;
    }
    mapRange_ = {command.argument(0), command.argument(1)};
    Modified();
    return true;
  }

protected:
  /// This runs where the data is, and `notes_` takes what it finds to the client.
  vtkSmartPointer<vtkDataObject> TransformInputData(vtkDataObject* data) override {
    notes_->Initialize();
    try {
      return charted(data);
    } catch (const std::bad_alloc&) {
      vtkErrorMacro("The memory ran out for the chart. Raise AspectStep.");
      return vtkSmartPointer<vtkTable>::New();
    }
  }

  vtkSmartPointer<vtkDataObject> charted(vtkDataObject* data) {
    const Table table = bridge::tableOf(data);
    const display::TableAxes axes(table);
    if (axes.frequencies.empty() || axes.aspects.empty() ||
        !table.figures.words.contains("Chart")) {
      return data;
    }
    notes_->GetFieldData()->PassData(data->GetFieldData());
    const auto note = [&](const char* name, std::span<const double> values) {
      notes_->GetFieldData()->AddArray(bridge::makeArray(name, values));
    };
    const std::string chart = table.figures.words.at("Chart");
    const bool againstFrequency = chart == nameOf(display::Plot::AgainstFrequency);
    const std::string curve = againstFrequency ? "Aspect " + display::degrees(axes.shownAspect)
                                               : display::hertz(axes.shownFrequency);
    bridge::putReport(
        {{},
         {{"Curve", axes.elevations.size() > 1
                        ? curve + ", elevation " + display::degrees(axes.shownElevation)
                        : curve}}},
        *notes_);
    note("Aspects", std::array{axes.aspects.front(), axes.aspects.back()});
    note("Frequencies", std::array{axes.frequencies.front(), axes.frequencies.back()});
    if (chart == nameOf(display::Plot::RectangularMap)) {
      const display::LevelImage image =
          display::imageOf(table, axes, bridge::wordOf(*data, "FrequencyAxis") == "Logarithmic");
      note("Pixels", image.levels);
      note("Width", std::array{1.0 * image.width});
    }
    return withRowsDrawn(*vtkTable::SafeDownCast(data),
                         display::rowsOnCurve(table, axes, againstFrequency), againstFrequency);
  }

  vtkSmartPointer<vtkDataObject> TransformTable(vtkSmartPointer<vtkDataObject> data) override {
    data = vtkXYChartRepresentation::TransformTable(data);
    for (vtkTable* table : vtkCompositeDataSet::GetDataSets<vtkTable>(data)) {
      vtkNew<vtkFieldData> fields;
      fields->PassData(notes_->GetFieldData());
      table->SetFieldData(fields);
    }
    return data;
  }

  void PrepareForRendering() override {
    vtkXYChartRepresentation::PrepareForRendering();
    vtkTable* table = GetLocalOutput();
    framed_ = table;
    if (table == nullptr || bridge::wordOf(*table, "Curve").empty() || GetChart() == nullptr) {
      band_.remove();
      contents_ = {.title = "No result yet"};
      return;
    }
    vtkFieldData& notes = *table->GetFieldData();
    const char* series = GetUseIndexForXAxis() ? nullptr : GetXAxisSeriesName();
    ChartFrame::Contents contents{.title = bridge::wordOf(*table, "Title"),
                                  .across = series != nullptr ? series : "",
                                  .levelTitle = levelTitle(bridge::wordOf(*table, "LevelMeaning"))};
    std::ranges::copy(valuesIn(notes, "Aspects"), contents.aspects.begin());
    std::ranges::copy(valuesIn(notes, "Frequencies"), contents.frequencies.begin());
    for (const double aspect : valuesIn(notes, "SourceAspect")) {
      contents.source = aspect;
    }
    contents.pixels = valuesIn(notes, "Pixels");
    if (contents.pixels.empty()) {
      styleCurves(*table, contents);
    } else {
      forEachCurve(*table, [](vtkPlot& curve) { curve.SetVisible(false); });
      contents.across = "Aspect";
      contents.width = static_cast<int>(valuesIn(notes, "Width")[0]);
      contents.pixelTime = notes.GetArray("Pixels")->GetMTime();
      contents.logarithmicPixels = bridge::wordOf(*table, "FrequencyAxis") == "Logarithmic";
      contents.levels = mapRange_[0] < mapRange_[1] && std::isfinite(mapRange_[1] - mapRange_[0])
                            ? mapRange_
                            : display::levelRange(contents.pixels, display::shownDecibels);
    }
    band_.follow(*GetChart(), *table);
    contents_ = std::move(contents);
  }

  /// The view puts its own title and ticks back more often than this is prepared.
  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override {
    const int done = vtkXYChartRepresentation::ProcessViewRequest(request, in, out);
    if (request == vtkPVView::REQUEST_RENDER() && GetVisibility() && GetChart() != nullptr) {
      contents_.shared = false;
      for (int i = 0; i < GetView()->GetNumberOfRepresentations(); ++i) {
        auto* other = vtkChartRepresentation::SafeDownCast(GetView()->GetRepresentation(i));
        contents_.shared =
            contents_.shared || (other != nullptr && other != this && other->GetVisibility());
      }
      frame_.show(*GetChart(), contents_);
    }
    return done;
  }

  bool RemoveFromView(vtkView* view) override {
    withdraw();
    return vtkXYChartRepresentation::RemoveFromView(view);
  }

private:
  void withdraw() {
    frame_.remove();
    band_.remove();
  }

  /// Visits the visible curves of this table.
  template <class Visitor>
  void forEachCurve(vtkTable& table, const Visitor& visit) {
    for (int i = 0; i < GetChart()->GetNumberOfPlots(); ++i) {
      auto* curve = vtkPlotPoints::SafeDownCast(GetChart()->GetPlot(i));
      if (curve != nullptr && curve->GetVisible() && curve->GetInput() == &table) {
        visit(*curve);
      }
    }
  }

  void styleCurves(vtkTable& table, ChartFrame::Contents& contents) {
    const auto levels =
        valuesIn(*table.GetAttributesAsFieldData(vtkDataObject::ROW), "TargetStrength");
    const bool onePoint = contents.aspects[0] == contents.aspects[1] &&
                          contents.frequencies[0] == contents.frequencies[1];
    int own = 0;
    bool levelsOnly = true;
    forEachCurve(table, [&](vtkPlotPoints& curve) {
      ++own;
      levelsOnly = levelsOnly && curve.GetData()->GetInputAbstractArrayToProcess(1, &table) ==
                                     table.GetColumnByName("TargetStrength");
      if (curve.GetLabel() == "TargetStrength") {
        curve.SetLabel(bridge::wordOf(table, "Curve"));
      } else {
        // It is another column, or the user has named it.
        contents.needsLegend =
            contents.needsLegend || curve.GetLabel() != bridge::wordOf(table, "Curve");
      }
      if (onePoint) {
        curve.SetMarkerStyle(vtkPlotPoints::CIRCLE);
        curve.SetMarkerSize(10);
      }
    });
    if (levelsOnly && own > 0) {
      contents.levels = display::levelRange(levels, deepestNull);
    }
  }

  std::array<double, 2> mapRange_{};
  vtkNew<vtkTable> notes_;
  /// The table that holds the contents' pixels.
  vtkSmartPointer<vtkTable> framed_;
  ChartFrame::Contents contents_;
  ChartFrame frame_;
  UncertaintyBand band_;
};

} // namespace

void registerChart(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<FarFieldChart>(*interpreter, "igapmlFarFieldChart");
  bridge::registerCommands<FarFieldChart>(*interpreter, "FarFieldChart",
                                          "vtkXYChartRepresentation");
}

} // namespace igapml::views
