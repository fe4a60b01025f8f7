#pragma once

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <optional>
#include <string>

// What the client knows of a filter's output, wherever that is.

namespace igapml::views {

/// What a representation or a filter has at its property Input; null if that is not connected.
inline vtkPVDataInformation* inputOf(vtkSMProxy& proxy) {
  const vtkSMPropertyHelper input(&proxy, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  return source != nullptr ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

/// A field array; null if there is none, or no data.
inline vtkPVArrayInformation* figureIn(vtkPVDataInformation* data, const char* name) {
  return data != nullptr ? data->GetArrayInformation(name, vtkDataObject::FIELD) : nullptr;
}

inline std::optional<double> numberIn(vtkPVDataInformation* data, const char* name) {
  vtkPVArrayInformation* figure = figureIn(data, name);
  return figure != nullptr ? std::optional(figure->GetComponentRange(0)[1]) : std::nullopt;
}

/// Empty if there is none.
inline std::string wordIn(vtkPVDataInformation* data, const char* name) {
  vtkPVArrayInformation* figure = figureIn(data, name);
  return figure != nullptr && figure->GetNumberOfStringValues() > 0 ? figure->GetStringValue(0)
                                                                    : "";
}

} // namespace igapml::views
