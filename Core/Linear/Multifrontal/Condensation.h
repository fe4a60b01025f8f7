#pragma once

#include "Linear/Multifrontal/Mumps.h"
#include "Linear/Ordering.h"

namespace igapml::linear {

/// MUMPS on the interface between subdomains, whose interiors are first eliminated side by side on
/// all threads. Debian's MUMPS has threads only inside BLAS, which its many small fronts cannot
/// use. For one rank, in single precision; the dissection must outlive it.
std::unique_ptr<Mumps> condensedMumps(const Dissection& dissection);

} // namespace igapml::linear
