#pragma once

#include <functional>
#include <string>

namespace igapml {

/// Where long work tells its caller how it is going. Called only on the caller's thread, and
/// never inside a parallel region, so `progress` may throw to interrupt the work.
struct Monitor {
  /// The share done, from 0 to 1, and the stage that starts now.
  std::function<void(double, const std::string&)> progress = [](double, const std::string&) {};
  /// A reason to doubt the result.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

} // namespace igapml
