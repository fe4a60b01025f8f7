#include "Bridge/Instances.h"
#include "Views/Views.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMDoubleRangeDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

namespace igapml::views {
namespace {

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

void registerPanels(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<RefreshDomain>(*interpreter, "vtkSMAcousticRefreshDomain");
  bridge::registerClass<BandDomain>(*interpreter, "vtkSMAcousticBandDomain");
}

} // namespace igapml::views
