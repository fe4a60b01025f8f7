#pragma once

#include <mutex>

namespace igapml::linear {

/// Teuchos keeps its timers in one table with no lock. Hold this while making an Amesos2 solver,
/// and throughout an iteration of Belos, which runs those timers.
inline std::recursive_mutex& teuchosMutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

} // namespace igapml::linear
