#include "Bridge/Instances.h"
#include "Display/Figures/Plots.h"
#include "Views/Information.h"
#include "Views/Views.h"

#include <vtkSMChartRepresentationProxy.h>
#include <vtkSMProxyInitializationHelper.h>
#include <vtkSMStringVectorProperty.h>

#include <algorithm>
#include <array>

namespace igapml::views {
namespace {

/// Marks a chart that chooses its scales. One from an older state file keeps those that it has.
constexpr const char* scalesNote = "IGAPMLScales";

/// Notes what a setting should now be, and returns what it should have been until now. A setting
/// follows only a change, so the user's own choice stands. State files keep the note.
std::string exchangeNote(vtkSMProxy& proxy, const char* note, const std::string& wanted,
                         const char* atFirst) {
  std::string last = proxy.HasAnnotation(note) ? proxy.GetAnnotation(note) : atFirst;
  if (last != wanted) {
    proxy.SetAnnotation(note, wanted.c_str());
  }
  return last;
}

/// Sets the axes as the table's figures Chart and FrequencyAxis say.
class ChartProxy : public vtkSMChartRepresentationProxy {
public:
  void ViewUpdated(vtkSMProxy* view) override {
    vtkSMChartRepresentationProxy::ViewUpdated(view);
    if (!followTable() || vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0 ||
        !HasAnnotation(scalesNote)) {
      return;
    }
    const bool map = wordIn(inputOf(*this), "Chart") == nameOf(display::Plot::RectangularMap);
    const std::string axis = wordIn(inputOf(*this), "FrequencyAxis") != "Logarithmic" ? "None"
                             : map                                                    ? "Left"
                             : againstFrequency()                                     ? "Bottom"
                                                                                      : "None";
    if (exchangeNote(*view, "IGAPMLLogarithmic", axis, "None") != axis) {
      vtkSMPropertyHelper(view, "LeftAxisLogScale").Set(axis == "Left" ? 1 : 0);
      vtkSMPropertyHelper(view, "BottomAxisLogScale").Set(axis == "Bottom" ? 1 : 0);
      view->UpdateVTKObjects();
    }
  }

  /// False if there is no table to follow.
  bool followTable() {
    if (figureIn(inputOf(*this), "Chart") == nullptr) {
      return false;
    }
    const std::string across = againstFrequency() ? "Frequency" : "Aspect";
    vtkSMPropertyHelper column(this, "XArrayName");
    if (const std::string last = exchangeNote(*this, "IGAPMLAcross", across, "Aspect");
        last != across && last == column.GetAsString()) {
      column.Set(across.c_str());
      UpdateVTKObjects();
    }
    return true;
  }

private:
  bool againstFrequency() {
    return wordIn(inputOf(*this), "Chart") == nameOf(display::Plot::AgainstFrequency);
  }
};

class ChartDefaults : public vtkSMProxyInitializationHelper {
  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* /*hint*/,
                           vtkMTimeType /*start*/) override {
    proxy->SetAnnotation(scalesNote, "1");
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

void registerChartProxy(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<ChartProxy>(*interpreter, "vtkSMAcousticChartProxy");
  bridge::registerClass<ChartDefaults>(*interpreter, "igapmlChartDefaults");
}

} // namespace igapml::views
