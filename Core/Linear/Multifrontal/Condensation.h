#pragma once

#include "Linear/Multifrontal/Mumps.h"
#include "Linear/Ordering.h"

namespace igapml::linear {

/// Each rank eliminates its own unknowns on all its threads, in single precision, and MUMPS those
/// that ranks share. Debian's MUMPS has threads only inside the BLAS, which its many small fronts
/// cannot use, and it cannot stop halfway through a substitution. The dissection must outlive it.
std::unique_ptr<Elimination> condensation(const Dissection& dissection, Places shared,
                                          const Storage& storage, const Cluster& cluster);

} // namespace igapml::linear
