#include "Bridge/Instances.h"
#include "Views/Information.h"
#include "Views/Views.h"

#include <vtkPVXMLElement.h>
#include <vtkSMDomain.h>

// What the window offers, by the stage of the chain that a data set has reached.

namespace igapml::views {
namespace {

/// Every release has given its domains the first figure, and all that follows a solve the second.
bool isMesh(vtkPVDataInformation* data) {
  return figureIn(data, "GapElements") != nullptr;
}
bool isSolved(vtkPVDataInformation* data) {
  return figureIn(data, "ShownFrequency") != nullptr;
}
bool hasModel(vtkPVDataInformation* data) {
  return figureIn(data, "IGAPMLModel") != nullptr;
}

bool isAt(std::string_view stage, vtkPVDataInformation* data) {
  if (stage == "Body") {
    return data->GetNumberOfCells() > 0 && !isMesh(data) && !isSolved(data);
  }
  if (stage == "Domain") {
    return hasModel(data) && isMesh(data) && !isSolved(data);
  }
  if (stage == "Solution") {
    return hasModel(data) && isSolved(data);
  }
  return stage == "Pattern"
             ? data->GetArrayInformation("TargetStrength", vtkDataObject::ROW) != nullptr
             : data->GetArrayInformation("TotalPressure", vtkDataObject::POINT) != nullptr ||
                   data->GetArrayInformation("ScatteredPressure", vtkDataObject::POINT) != nullptr;
}

/// Greys a filter out unless the selection is what it `accepts`: a Body, a Domain, a Solution, a
/// Pattern or Pressures. Scripts ignore it, and the filter itself says what is wrong.
class StageDomain : public vtkSMDomain {
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override {
    stage_ = element->GetAttributeOrEmpty("accepts");
    return vtkSMDomain::ReadXMLAttributes(property, element);
  }

  int IsInDomain(vtkSMProperty* property) override {
    vtkSMPropertyHelper inputs(property);
    inputs.SetUseUnchecked(true);
    for (unsigned n = 0; n < inputs.GetNumberOfElements(); ++n) {
      auto* source = vtkSMSourceProxy::SafeDownCast(inputs.GetAsProxy(n));
      if (source == nullptr || !isAt(stage_, source->GetDataInformation(inputs.GetOutputPort(n)))) {
        return 0;
      }
    }
    return 1;
  }

  std::string stage_;
};

} // namespace

void registerStages(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<StageDomain>(*interpreter, "vtkSMAcousticStageDomain");
}

} // namespace igapml::views
