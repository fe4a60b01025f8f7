#pragma once

#include <QString>
#include <pqPipelineSource.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

#include <string_view>

class pqPropertiesPanel;

namespace igapml::window {

inline bool isA(vtkSMProxy* proxy, std::string_view name) {
  return proxy != nullptr && proxy->GetXMLName() == name;
}
inline bool isA(pqPipelineSource* source, std::string_view name) {
  return source != nullptr && isA(source->getProxy(), name);
}

/// Whether it is one of IGAPML's sources and filters.
inline bool isOurs(vtkSMProxy* proxy) {
  return proxy != nullptr && proxy->GetProperty("LastWarnings") != nullptr;
}

/// A text property; empty if there is none.
QString textOf(vtkSMProxy& proxy, const char* property);

/// Whether it, or a solver before it, waits for consent.
bool waits(pqPipelineSource& source);

/// The pipeline's item at a filter's property Input; null if there is none.
pqPipelineSource* inputItemOf(vtkSMProxy& filter);
QList<pqPipelineSource*> allItems();

/// Sets a property, or with `unchecked` only what its panel shows.
struct Setter : vtkSMPropertyHelper {
  Setter(vtkSMProxy& proxy, const char* name, bool unchecked) : vtkSMPropertyHelper(&proxy, name) {
    SetUseUnchecked(unchecked);
  }
};

/// Lets `change` set properties, and records that in a Python trace. As with the user's edits, the
/// panel's read-only lines follow first; within the trace they would be recorded as settings.
template <class Change>
void edit(vtkSMProxy& proxy, const Change& change) {
  change([&](const char* name) { return Setter(proxy, name, true); });
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", &proxy);
  change([&](const char* name) { return Setter(proxy, name, false); });
  proxy.UpdateVTKObjects();
}

/// Null until the window is made.
pqPropertiesPanel* propertiesPanel();
/// As if the user had edited the item and pressed Apply.
void apply(pqPipelineSource& source);

} // namespace igapml::window
