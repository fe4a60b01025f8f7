#include "Bridge/Instances.h"
#include "Bridge/Interruption.h"
#include "Views/Views.h"

#include <vtkCommand.h>
#include <vtkSMDomain.h>
#include <vtkSMInputProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMVectorProperty.h>
#include <vtkSmartPointer.h>

namespace igapml::views {
namespace {

/// Fills its read-only property with the solver's forecast, as the panel is edited. Those edits
/// must not reach the solver before Apply, so a second solver, which never runs, takes them.
class ForecastDomain : public vtkSMDomain {
  void Update(vtkSMProperty* /*changed*/) override {
    vtkSMProxy& solver = *GetProperty()->GetParent();
    if (!watching_ && bridge::inWindow() && !asking) {
      watching_ = true;
      forEachSetting(solver, [&](const char* /*name*/, vtkSMProperty& setting) {
        setting.AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                            &ForecastDomain::refresh);
      });
    }
    refresh();
  }

  template <class Visitor>
  static void forEachSetting(vtkSMProxy& solver, const Visitor& visit) {
    const auto each = vtk::TakeSmartPointer(solver.NewPropertyIterator());
    for (each->Begin(); each->IsAtEnd() == 0; each->Next()) {
      vtkSMProperty* property = each->GetProperty();
      if (property->GetInformationOnly() == 0 &&
          (property->IsA("vtkSMIntVectorProperty") != 0 ||
           property->IsA("vtkSMDoubleVectorProperty") != 0)) {
        visit(each->GetKey(), *property);
      }
    }
  }

  void refresh() {
    vtkSMProxy& solver = *GetProperty()->GetParent();
    vtkSMPropertyHelper input(&solver, "Input");
    input.SetUseUnchecked(true);
    if (asking || !watching_ || input.GetNumberOfElements() == 0 || input.GetAsProxy() == nullptr) {
      return;
    }
    asking = true;
    if (twin_ == nullptr) {
      twin_.TakeReference(
          solver.GetSessionProxyManager()->NewProxy(solver.GetXMLGroup(), solver.GetXMLName()));
    }
    forEachSetting(solver, [&](const char* name, vtkSMProperty& setting) {
      vtkSMPropertyHelper shown(&setting);
      shown.SetUseUnchecked(true);
      vtkSMPropertyHelper copy(twin_, name);
      copy.SetNumberOfElements(shown.GetNumberOfElements());
      for (unsigned n = 0; n < shown.GetNumberOfElements(); ++n) {
        copy.Set(n, shown.GetAsDouble(n));
      }
    });
    vtkSMPropertyHelper(twin_, "Input").Set(input.GetAsProxy(), input.GetOutputPort());
    twin_->UpdateVTKObjects();
    twin_->InvokeCommand("MakeForecast");
    twin_->UpdatePropertyInformation();
    vtkSMPropertyHelper(GetProperty())
        .Set(vtkSMPropertyHelper(twin_, "ForecastWords").GetAsString());
    // Or it would keep the input alive.
    vtkSMPropertyHelper(twin_, "Input").RemoveAllValues();
    twin_->UpdateVTKObjects();
    asking = false;
  }

  /// While it is set, the twin's own domain does nothing.
  static inline bool asking = false;
  bool watching_ = false;
  vtkSmartPointer<vtkSMProxy> twin_;
};

} // namespace

void registerForecastLine(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<ForecastDomain>(*interpreter, "vtkSMAcousticForecastDomain");
}

} // namespace igapml::views
