#pragma once

#include "Linear/Elimination.h"
#include "Linear/Ordering.h"

#include <memory>

namespace igapml::linear {

/// MUMPS on the interface between subdomains, whose interiors are first eliminated side by side on
/// all threads. Debian's MUMPS has threads only inside BLAS, which its many small fronts cannot
/// use. For one rank, in single precision; the dissection must outlive it.
std::unique_ptr<Elimination> condensedMumps(const Dissection& dissection);

} // namespace igapml::linear
