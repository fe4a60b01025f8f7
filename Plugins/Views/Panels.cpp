#include "Bridge/Instances.h"
#include "Views/Views.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMArrayListDomain.h>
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

/// The arrays of an optional input. Until that is connected, ParaView's own domain lists its
/// `none_string` with no details, and the panel reports errors when it asks for them.
class OptionalArraysDomain : public vtkSMArrayListDomain {
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override {
    const int read = vtkSMArrayListDomain::ReadXMLAttributes(property, element);
    SetStrings({});
    return read;
  }
};

} // namespace

void registerPanels(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<RefreshDomain>(*interpreter, "vtkSMAcousticRefreshDomain");
  bridge::registerClass<BandDomain>(*interpreter, "vtkSMAcousticBandDomain");
  bridge::registerClass<OptionalArraysDomain>(*interpreter, "vtkSMAcousticArraysDomain");
}

} // namespace igapml::views
