#include "Base/Failure.h"

#include "Base/Error.h"

#include <new>

namespace igapml {

Failure Failure::of(const std::exception_ptr& exception) {
  try {
    std::rethrow_exception(exception);
  } catch (const InputError& error) {
    return {Kind::Input, error.what()};
  } catch (const GeometryError& error) {
    return {Kind::Geometry, error.what()};
  } catch (const SizeError& error) {
    return {Kind::Size, error.what()};
  } catch (const SolverError& error) {
    return {Kind::Solver, error.what()};
  } catch (const std::bad_alloc&) {
    return {Kind::OutOfMemory, "the memory ran out."};
  } catch (const Error& error) {
    return {Kind::Other, error.what()};
  } catch (const std::exception& error) {
    return {Kind::Foreign, error.what()};
  } catch (const std::string& message) {
    // As Gmsh throws.
    return {Kind::Foreign, message};
  } catch (...) {
    return {Kind::Foreign, {}};
  }
}

void Failure::throwIfOurs() const {
  switch (kind) {
  case Kind::Input:
    throw InputError(message);
  case Kind::Geometry:
    throw GeometryError(message);
  case Kind::Size:
    throw SizeError(message);
  case Kind::Solver:
    throw SolverError(message);
  case Kind::OutOfMemory:
  case Kind::Other:
  case Kind::Foreign:
    break;
  }
}

std::string failureOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const ForeignError&) {
    throw;
  } catch (const Error& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "The memory ran out. Lower Frequency or Accuracy.";
  }
  return {};
}

} // namespace igapml
