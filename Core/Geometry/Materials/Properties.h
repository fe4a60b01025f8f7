#pragma once

#include "Geometry/Material.h"

// A material's properties over frequency. Frequencies are in Hz.
namespace igapml::geometry {

/// The names that a MaterialTable's columns may have.
std::vector<std::string> tableProperties();

/// A column of a table whose frequencies are `rows`. Beyond its ends it has the values there.
double interpolated(const std::vector<double>& rows, const std::vector<double>& values,
                    double frequency);

/// The material with its table's values in place, and no table.
Material atFrequency(const Material& material, double frequency);

/// Throws InputError unless the table is well formed, and the material reads each of its columns.
void checkTable(const Material& material);

/// Throws InputError, with the table's range, unless it is empty or has this frequency.
void requireCovered(const MaterialTable& table, double frequency);

/// What is inside a solid's wall, or in its cavities: a fluid, or Soft for a vacuum.
Material fillingOf(const Material& solid);

} // namespace igapml::geometry
