#pragma once

#include "Helmholtz/Solution.h"

#include <span>

namespace igapml::archive {

/// Models travel between filters, and into saved files, as finite doubles. The first number is
/// the format's version, up to latestFormat, and the second the Kind.
enum class Kind { Body = 1, Domain = 2, Solution = 3 };

/// Equal models give equal numbers, apart from the timings among a solution's figures.
std::vector<double> pack(const geometry::Body& body);
std::vector<double> pack(const domain::Domain& domain);
std::vector<double> pack(const helmholtz::Solution& solution);

/// These throw InputError if the numbers are damaged, of another kind, or from a later release.
Kind kindOf(std::span<const double> numbers);
geometry::Body unpackBody(std::span<const double> numbers);
domain::Domain unpackDomain(std::span<const double> numbers);
helmholtz::Solution unpackSolution(std::span<const double> numbers);

} // namespace igapml::archive
