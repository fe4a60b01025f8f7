#pragma once

#include <vtkClientServerInterpreter.h>

namespace igapml::bridge {

/// For a class that has no New of its own.
template <class Object>
Object* created() {
  auto* object = new Object;
  object->InitializeObjectBase();
  return object;
}

/// Lets XML files ask for the class by that name.
template <class Object>
void registerClass(vtkClientServerInterpreter& interpreter, const char* name) {
  interpreter.AddNewInstanceFunction(name,
                                     [](void*) -> vtkObjectBase* { return created<Object>(); });
}

} // namespace igapml::bridge
