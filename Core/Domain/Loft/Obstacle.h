#pragma once

#include <string>
#include <variant>

namespace igapml::domain {

/// Why bodies cannot be lofted as was tried.
struct Obstacle {
  enum class Kind {
    /// No gap would serve.
    Shape,
    /// A wider gap may.
    Hollow,
    /// The mesh would not fit in memory.
    Size
  };
  Kind kind = Kind::Shape;
  /// For the user, with the place.
  std::string reason;
};

template <class Value>
using OrObstacle = std::variant<Value, Obstacle>;

} // namespace igapml::domain
