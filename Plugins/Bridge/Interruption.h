#pragma once

#include <csignal>
#include <thread>

class vtkAlgorithm;

namespace igapml::bridge {

/// While it lives, Ctrl-C, or Escape in ParaView's window, interrupts Core's work. A script that is
/// waiting then gets a KeyboardInterrupt, and its next update runs the filter again. A second
/// Ctrl-C, for work that is deep in a library, does what it would have done without this.
class Interruption {
public:
  Interruption(vtkAlgorithm& filter, bool listens);
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

private:
  vtkAlgorithm& filter_;
  bool handlesSignal_ = false;
  std::jthread watcher_;
};

/// Whether this process is ParaView's window.
bool inWindow();

/// Interrupts when Escape is down and this process has the keyboard. ParaView handles no events
/// while a filter runs, so this asks the X server, until it is told to stop.
void watchEscapeKey(const std::stop_token& stop);

} // namespace igapml::bridge
