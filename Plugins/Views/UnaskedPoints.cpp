#include "Bridge/Instances.h"
#include "Views/Views.h"

#include <vtkCommand.h>
#include <vtkSMDomain.h>
#include <vtkSMInputProperty.h>
#include <vtkSMOutputPort.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyInitializationHelper.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

// Python connects the active source to a new filter's first port, before it sets the properties
// that the script names. For Near Field that is Points, so NearField(Input=solver) would never get
// a plane of its own.

namespace igapml::views {
namespace {

/// Counts how often its property has been connected.
class ConnectionsDomain : public vtkSMDomain {
public:
  int connections = 0;

private:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override {
    property->AddObserver(vtkCommand::ModifiedEvent, this, &ConnectionsDomain::countOne);
    return vtkSMDomain::ReadXMLAttributes(property, element);
  }

  void countOne() { connections += vtkSMPropertyHelper(GetProperty()).GetNumberOfElements(); }

  int IsInDomain(vtkSMProperty* /*property*/) override { return 1; }
};

bool followsMesh(vtkSMProxy* proxy) {
  const std::string_view name = proxy != nullptr ? proxy->GetXMLName() : "";
  return name == "PMLLayer" || name == "HelmholtzSolver" || name == "FarField" ||
         name == "EchoAverage" || name == "NearField" || name == "WaveAnimation" ||
         name == "SolutionError";
}

bool isActive(vtkSMProxy& source) {
  auto* selection = source.GetSessionProxyManager()->GetSelectionModel("ActiveSources");
  vtkSMProxy* active = selection != nullptr ? selection->GetCurrentProxy() : nullptr;
  auto* port = vtkSMOutputPort::SafeDownCast(active);
  return (port != nullptr ? port->GetSourceProxy() : active) == &source;
}

/// Disconnects Points if only Python has set it, and to a stage of the chain. An active plane
/// stays.
class NearFieldDefaults : public vtkSMProxyInitializationHelper {
  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* /*hint*/,
                           vtkMTimeType /*start*/) override {
    vtkSMPropertyHelper points(proxy, "Points");
    vtkSMPropertyHelper input(proxy, "Input");
    const auto& given =
        dynamic_cast<ConnectionsDomain&>(*proxy->GetProperty("Points")->GetDomain("connections"));
    if (given.connections != 1 || !followsMesh(points.GetAsProxy()) ||
        !isActive(*points.GetAsProxy())) {
      return;
    }
    if (input.GetAsProxy() == nullptr) {
      input.Set(points.GetAsProxy(), points.GetOutputPort());
    }
    points.RemoveAllValues();
  }
};

} // namespace

void registerUnaskedPoints(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<ConnectionsDomain>(*interpreter, "vtkSMAcousticConnectionsDomain");
  bridge::registerClass<NearFieldDefaults>(*interpreter, "igapmlNearFieldDefaults");
}

} // namespace igapml::views
