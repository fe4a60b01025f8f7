#pragma once

#include <stdexcept>

namespace igapml::bridge {

/// Thrown on all ranks by a filter that waits for the user's consent. Its outputs are empty as
/// after an error, and LastError says why, but nothing is reported.
struct Waiting : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The field array that marks those outputs, so that later filters wait too.
inline constexpr const char* waitingName = "IGAPMLWaiting";

} // namespace igapml::bridge
