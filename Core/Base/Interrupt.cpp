#include "Base/Interrupt.h"

#include <atomic>

namespace igapml {
namespace {

std::atomic<bool> interruptionAsked = false;

} // namespace

bool setInterrupted(bool interrupted) {
  return interruptionAsked.exchange(interrupted);
}

void throwIfInterrupted() {
  if (interruptionAsked.load(std::memory_order_relaxed)) {
    throw Interrupted();
  }
}

} // namespace igapml
