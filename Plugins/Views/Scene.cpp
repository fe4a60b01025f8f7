#include "Bridge/Data.h"
#include "Bridge/Instances.h"
#include "Views/Colours.h"
#include "Views/Information.h"
#include "Views/Views.h"

#include <vtkRenderWindowInteractor.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyInitializationHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMTransferFunctionProxy.h>

#include <array>
#include <utility>

namespace igapml::views {
namespace {

bool hasNoPoints(vtkSMProxy& representation) {
  vtkPVDataInformation* data = inputOf(representation);
  return data == nullptr || data->GetNumberOfPoints() == 0;
}

/// Near Field's own plane, even while that filter has failed; or what a later filter made of it.
bool isSection(vtkSMProxy& representation) {
  vtkSMProxy* filter = vtkSMPropertyHelper(&representation, "Input").GetAsProxy();
  return representation.GetProperty("CutNormal") != nullptr &&
         (figureIn(inputOf(representation), bridge::markingsName) != nullptr ||
          (filter != nullptr && filter->GetXMLName() == std::string_view("NearField") &&
           vtkSMPropertyHelper(filter, "Points").GetAsProxy() == nullptr));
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

  using vtkSMPVRepresentationProxy::RescaleTransferFunctionToDataRange;
  bool RescaleTransferFunctionToDataRange(bool extend, bool force) override {
    return rescale(extend, force);
  }
  bool RescaleTransferFunctionToDataRange(const char* array, int place, bool extend,
                                          bool force) override {
    return rescale(extend, force, array, place);
  }

  /// Whether it was made while its filter had failed, and so had no arrays to choose from.
  bool needsColours = false;
  /// Whether it is new, and reaches beyond what the camera was set for.
  bool needsRoom = false;

private:
  template <class... Array>
  bool rescale(bool extend, bool force, Array... array) {
    const auto before = mapRange();
    const bool done =
        vtkSMPVRepresentationProxy::RescaleTransferFunctionToDataRange(array..., extend, force);
    fitColours(*this, (force && !extend) || mapRange() != before);
    return done;
  }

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
      vtkSMPropertyHelper(proxy, "DiffuseColor").Set(std::array{1.0, 0.5, 0.0}.data(), 3);
      dynamic_cast<SceneProxy&>(*proxy).needsRoom = true;
    } else if (isSection(*proxy)) {
      type = "Section";
    } else if (data == nullptr || !data->DataSetTypeIsA("vtkUnstructuredGrid")) {
      type = "Surface";
    }
    vtkSMPropertyHelper(proxy, "Representation").Set(type);
    // The usual lights turn the middle of a diverging map from white to grey, and a flat section
    // should have the very colours of its legend.
    vtkSMPropertyHelper(proxy, "Ambient").Set(isSection(*proxy) ? 1 : 0.3);
    vtkSMPropertyHelper(proxy, "Diffuse").Set(isSection(*proxy) ? 0 : 0.8);
    chooseColours(*proxy);
    dynamic_cast<SceneProxy&>(*proxy).needsColours = hasNoPoints(*proxy);
  }
};

} // namespace

void registerScene(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<SceneProxy>(*interpreter, "vtkSMAcousticSceneProxy");
  bridge::registerClass<SceneDefaults>(*interpreter, "igapmlSceneDefaults");
}

} // namespace igapml::views
