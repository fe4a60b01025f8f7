#pragma once

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerStream.h>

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

/// For the commands of such a class: a number that a property passes, counted from 0.
inline double argumentOf(const vtkClientServerStream& call, int number) {
  double value = 0;
  // The first two are the object and the method.
  call.GetArgument(0, 2 + number, &value);
  return value;
}

} // namespace igapml::bridge
