#include "Bridge/Instances.h"
#include "Bridge/Interruption.h"
#include "Views/BodySize.h"
#include "Views/Information.h"
#include "Views/Views.h"

#include <vtkCommand.h>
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

/// The two decades below the frequency of the input's mesh. Given a range, the panel has a button
/// that adds a series over it.
class BandDomain : public vtkSMDoubleRangeDomain {
  void Update(vtkSMProperty* /*changed*/) override {
    const auto highest = numberIn(GetInputDataInformation("Input"), "Frequency");
    SetEntries({highest ? vtkEntry(*highest / 100, *highest) : vtkEntry()});
  }

  /// The list starts empty.
  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*unchecked*/) override { return 0; }
};

/// Fills its read-only property with the size of PML Layer's bodies, as the panel is edited.
class SizeDomain : public vtkSMDomain {
  void Update(vtkSMProperty* /*changed*/) override {
    if (!bridge::inWindow()) {
      return;
    }
    vtkBoundingBox box;
    for (unsigned n = 0; n < GetNumberOfInputConnections("Input"); ++n) {
      if (vtkPVDataInformation* body = GetInputDataInformation("Input", n)) {
        box.AddBounds(body->GetBounds());
      }
    }
    const auto shown = [&](const char* name) {
      vtkSMPropertyHelper value(GetRequiredProperty(name));
      value.SetUseUnchecked(true);
      return value.GetAsDouble();
    };
    const double speed = soundSpeedIn(static_cast<int>(shown("Medium")), shown("SoundSpeed"));
    vtkSMPropertyHelper(GetProperty()).Set(describeSize(box, speed / shown("Frequency")).c_str());
  }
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
  bridge::registerClass<SizeDomain>(*interpreter, "vtkSMAcousticSizeDomain");
  bridge::registerClass<OptionalArraysDomain>(*interpreter, "vtkSMAcousticArraysDomain");
}

} // namespace igapml::views
