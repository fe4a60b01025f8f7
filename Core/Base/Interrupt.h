#pragma once

#include <exception>

// A way for the host program to stop work that is too far from a Monitor to be stopped by it.

namespace igapml {

/// Not an Error, so that no fallback takes it for a failure and tries another way.
class Interrupted : public std::exception {
public:
  [[nodiscard]] const char* what() const noexcept override { return "The work was interrupted."; }
};

/// Safe from any thread and from a signal handler. Returns the earlier value. While it is set, no
/// task of a parallelFor starts. It is for one process: other ranks would be left waiting.
bool setInterrupted(bool interrupted);

void throwIfInterrupted();

} // namespace igapml
