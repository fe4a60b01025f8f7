#pragma once

#include "Physics/Background/Background.h"

namespace igapml::helmholtz {

/// When a source's wave reaches the surfaces [s]. A load is band-limited in frequency: it is a sum
/// of terms exp(2 pi i f t), with t within `spread` of `middle`.
struct Delays {
  double middle = 0;
  double spread = 0;
};

Delays delaysOf(const physics::Background& background);

} // namespace igapml::helmholtz
