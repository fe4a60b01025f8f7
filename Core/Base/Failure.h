#pragma once

#include "Base/Error.h"
#include <exception>
#include <functional>
#include <string>

namespace igapml {

/// An exception in a form that can be sent to another process.
struct Failure {
  /// Other is any other Error, and Foreign is what is not an Error.
  enum class Kind { Input, Geometry, Size, Solver, OutOfMemory, Other, Foreign };

  Kind kind = Kind::Other;
  /// Empty if the exception had none.
  std::string message;

  static Failure of(const std::exception_ptr& exception);

  /// Throws it again if it was one of the first four kinds, whose messages stand as they are.
  void throwIfOurs() const;
};

/// Stands on one rank for another rank's exception that is not an Error. That rank cannot go on, so
/// failureOf lets this through too.
struct ForeignError : Error {
  using Error::Error;
};

/// Runs work that the caller can do without, and returns why it failed, or nothing.
std::string failureOf(const std::function<void()>& work);

} // namespace igapml
