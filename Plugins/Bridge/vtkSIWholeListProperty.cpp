#include "Bridge/vtkSIWholeListProperty.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>

vtkStandardNewMacro(vtkSIWholeListProperty);

bool vtkSIWholeListProperty::ReadXMLAttributes(vtkSIProxy* proxy, vtkPVXMLElement* element) {
  vtkNew<vtkPVXMLElement> singly;
  element->CopyTo(singly);
  singly->SetAttribute("number_of_elements_per_command", "1");
  return Superclass::ReadXMLAttributes(proxy, singly);
}
