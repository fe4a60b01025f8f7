#include "Bridge/Instances.h"
#include "Views/Colours.h"
#include "Views/Views.h"

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMChartRepresentationProxy.h>
#include <vtkSMDoubleRangeDomain.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyInitializationHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionProxy.h>

#include <array>
#include <utility>

namespace igapml::views {
namespace {

bool hasNoPoints(vtkSMProxy& representation) {
  vtkPVDataInformation* data = inputOf(representation);
  return data == nullptr || data->GetNumberOfPoints() == 0;
}

/// Keeps its colour map fitted to the data.
class SceneProxy : public vtkSMPVRepresentationProxy {
public:
  void ViewUpdated(vtkSMProxy* view) override {
    vtkSMPVRepresentationProxy::ViewUpdated(view);
    if (needsColours && hasNoPoints(*this)) {
      return;
    }
    // A script places its own camera and its own legends.
    auto* scene = vtkSMRenderViewProxy::SafeDownCast(view);
    const bool inWindow = scene != nullptr && scene->GetInteractor() != nullptr &&
                          scene->GetInteractor()->IsA("QVTKInteractor") != 0;
    if (std::exchange(needsColours, false) && !GetUsingScalarColoring()) {
      colourLate(inWindow ? view : nullptr);
    }
    fitColours(*this, false);
    labelColours(*this, *view);
    if (std::exchange(needsRoom, false) && inWindow) {
      scene->ResetCamera();
    }
  }

  /// Whether it was made while its filter had failed, and so had no arrays to choose from.
  bool needsColours = false;
  /// Whether it is new, and reaches beyond what the camera was set for.
  bool needsRoom = false;

protected:
  using vtkSMPVRepresentationProxy::RescaleTransferFunctionToDataRange;
  bool RescaleTransferFunctionToDataRange(vtkPVArrayInformation* array, bool extend,
                                          bool force) override {
    const auto before = mapRange();
    const bool done =
        vtkSMPVRepresentationProxy::RescaleTransferFunctionToDataRange(array, extend, force);
    fitColours(*this, (force && !extend) || mapRange() != before);
    return done;
  }

private:
  void colourLate(vtkSMProxy* viewForLegend) {
    chooseColours(*this);
    const vtkSMPropertyHelper colours(this, "ColorArrayName");
    if (GetUsingScalarColoring()) {
      SetScalarColoring(std::string(colours.GetInputArrayNameToProcess()).c_str(),
                        colours.GetInputArrayAssociation());
      SetScalarBarVisibility(viewForLegend, true);
    }
  }

  std::array<double, 2> mapRange() {
    std::array<double, 2> range{};
    vtkSMTransferFunctionProxy::GetRange(vtkSMPropertyHelper(this, "LookupTable").GetAsProxy(),
                                         range.data());
    return range;
  }
};

/// Sets up a representation that is new, and not one that a state file describes.
class SceneDefaults : public vtkSMProxyInitializationHelper {
  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* /*hint*/,
                           vtkMTimeType /*start*/) override {
    vtkPVDataInformation* data = inputOf(*proxy);
    const char* type = "Cutaway";
    if (proxy->GetProperty("CutNormal") == nullptr) {
      type = "Pattern";
      vtkSMPropertyHelper(proxy, "LineWidth").Set(2.5);
      dynamic_cast<SceneProxy&>(*proxy).needsRoom = true;
    } else if (data == nullptr || !data->DataSetTypeIsA("vtkUnstructuredGrid")) {
      type = "Surface";
    }
    vtkSMPropertyHelper(proxy, "Representation").Set(type);
    // The usual lights turn the middle of a diverging map from white to grey.
    vtkSMPropertyHelper(proxy, "Ambient").Set(0.3);
    vtkSMPropertyHelper(proxy, "Diffuse").Set(0.8);
    chooseColours(*proxy);
    dynamic_cast<SceneProxy&>(*proxy).needsColours = hasNoPoints(*proxy);
  }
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
    // A failed filter has no columns, and the panel would then make the curve transparent for good.
    if (vtkPVDataInformation* table = inputOf(*proxy);
        table == nullptr || table->GetNumberOfRows() == 0) {
      const auto set = [&](const char* property, const std::vector<std::string>& values) {
        vtkSMStringVectorProperty::SafeDownCast(proxy->GetProperty(property))->SetElements(values);
      };
      set("SeriesLabel", {"TargetStrength", "TargetStrength"});
      set("SeriesColor", {"TargetStrength", "1", "0.5", "0"});
      set("SeriesOpacity", {"TargetStrength", "1"});
    }
  }
};

/// Put in any property of a filter, it refreshes the filter's read-only ones after each update.
/// ParaView reads them only before one.
class RefreshDomain : public vtkSMDomain {
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override {
    property->GetParent()->AddObserver(vtkCommand::UpdateDataEvent, this, &RefreshDomain::refresh);
    return vtkSMDomain::ReadXMLAttributes(property, element);
  }

  void refresh() { GetProperty()->GetParent()->UpdatePropertyInformation(); }
};

/// The frequencies that the input's mesh serves. Given a range, the panel shows it, and has a
/// button that adds a series.
class BandDomain : public vtkSMDoubleRangeDomain {
  void Update(vtkSMProperty* /*changed*/) override {
    vtkPVDataInformation* domain = GetInputDataInformation("Input");
    vtkPVArrayInformation* highest =
        domain != nullptr ? domain->GetArrayInformation("Frequency", vtkDataObject::FIELD)
                          : nullptr;
    SetEntries({highest != nullptr ? vtkEntry(0, highest->GetComponentRange(0)[1]) : vtkEntry()});
  }

  /// The list starts empty.
  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*unchecked*/) override { return 0; }
};

} // namespace

void registerProxies(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<SceneProxy>(*interpreter, "vtkSMAcousticSceneProxy");
  bridge::registerClass<SceneDefaults>(*interpreter, "igapmlSceneDefaults");
  bridge::registerClass<ChartProxy>(*interpreter, "vtkSMAcousticChartProxy");
  bridge::registerClass<ChartDefaults>(*interpreter, "igapmlChartDefaults");
  bridge::registerClass<RefreshDomain>(*interpreter, "vtkSMAcousticRefreshDomain");
  bridge::registerClass<BandDomain>(*interpreter, "vtkSMAcousticBandDomain");
}

} // namespace igapml::views
