#pragma once

#include <vtkSIDoubleVectorProperty.h>

/// A list that the panel shows in rows, but that reaches the filter one number at a time.
/// ParaView would otherwise drop an incomplete last row without a word.
class vtkSIWholeListProperty : public vtkSIDoubleVectorProperty {
public:
  static vtkSIWholeListProperty* New();
  vtkTypeMacro(vtkSIWholeListProperty, vtkSIDoubleVectorProperty);

protected:
  bool ReadXMLAttributes(vtkSIProxy* proxy, vtkPVXMLElement* element) override;
};
