#pragma once

#include <stdexcept>
#include <string>

namespace igapml {

/// Every error's text is for the user: it names the cause and the remedy.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// A setting, a file or a saved model is not valid.
class InputError : public Error {
public:
  using Error::Error;
  InputError(const std::string& file, int line, const std::string& cause)
      : Error(file + ", line " + std::to_string(line) + ": " + cause) {}
};

/// A surface is open or degenerate, or no valid layer fits around it.
class GeometryError : public Error {
public:
  using Error::Error;
};

/// The work would not fit in memory, or exceeds a stated limit.
class SizeError : public Error {
public:
  using Error::Error;
};

/// A linear system could not be solved to its tolerance.
class SolverError : public Error {
public:
  using Error::Error;
};

/// Throws an InputError that names the property unless the value is as the name says.
void requireFinite(const std::string& property, double value);
void requirePositive(const std::string& property, double value);
void requireWithin(const std::string& property, double value, double lowest, double highest);

} // namespace igapml
