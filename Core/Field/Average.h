#pragma once

#include "Base/Monitor.h"
#include "Base/Report.h"

namespace igapml::field {

enum class Over { Aspect, Frequency };

struct AverageSettings {
  Over over = Over::Aspect;
  /// Of the normal distribution of aspects [degrees].
  double mean = 90;
  double deviation = 10;
};

/// The mean intensity of a table such as field::pattern's, as levels. Over Aspect it has a row for
/// each frequency and elevation. Over Frequency it has one for each third octave and direction.
/// Each row counts for the stretch around it, so they need not be evenly spaced.
Table averageEcho(const Table& table, const AverageSettings& settings, const Monitor& monitor = {});

} // namespace igapml::field
