#pragma once

#include "Helmholtz/Problem.h"

namespace igapml::helmholtz {

/// The far field's rough relative error from the mesh's mistuning of the waves in fluid parts and
/// cavities. That is about twice the quality factor, the energy stored there over the energy
/// radiated in a radian, times the relative error of the wavenumber. A trapped wave makes it as
/// large as it likes.
double resonanceError(const Problem& problem, const Job& job, const Answer& answer);

/// For the frequencies [Hz] at which that error is over the promise.
std::string resonanceWarning(const std::vector<double>& frequencies);

} // namespace igapml::helmholtz
