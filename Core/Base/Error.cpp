#include "Base/Error.h"

#include "Base/Text.h"

#include <cmath>

namespace igapml {

void requireFinite(const std::string& property, double value) {
  if (!std::isfinite(value)) {
    throw InputError(text(property, " is ", value, "; it must be a finite number."));
  }
}

void requirePositive(const std::string& property, double value) {
  if (!std::isfinite(value) || value <= 0) {
    throw InputError(text(property, " is ", value, "; it must be a positive, finite number."));
  }
}

void requireWithin(const std::string& property, double value, double lowest, double highest) {
  if (std::isnan(value) || value < lowest || value > highest) {
    throw InputError(
        text(property, " is ", value, "; it must be between ", lowest, " and ", highest, "."));
  }
}

} // namespace igapml
