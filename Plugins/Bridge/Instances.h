#pragma once

#include <string_view>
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

/// What a property asks of an object.
struct Command {
  std::string_view name;
  const vtkClientServerStream& call;

  /// Counted from 0.
  [[nodiscard]] double argument(int number) const {
    double value = 0;
    // The first two are the object and the method.
    call.GetArgument(0, 2 + number, &value);
    return value;
  }
};

/// Passes the commands for the VTK class `name` to the object's `bool obey(const Command&)`, and
/// those that it does not know to the wrapped class `parent`, which must be a literal.
template <class Object>
void registerCommands(vtkClientServerInterpreter& interpreter, const char* name,
                      const char* parent) {
  static const char* const wrapped = parent;
  interpreter.AddCommandFunction(name, [](vtkClientServerInterpreter* caller, vtkObjectBase* object,
                                          const char* method, const vtkClientServerStream& call,
                                          vtkClientServerStream& result, void* /*context*/) {
    return Object::SafeDownCast(object)->obey({method, call})
               ? 1
               : caller->CallCommandFunction(wrapped, object, method, call, result);
  });
}

} // namespace igapml::bridge
