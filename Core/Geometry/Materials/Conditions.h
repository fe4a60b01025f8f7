#pragma once

#include "Geometry/Body.h"

// The values of surface conditions. Meshing/Zones finds where each one holds.
namespace igapml::geometry {

inline constexpr int mostConditions = 1000;

/// The names that a condition's table may have as its columns.
std::vector<std::string> conditionProperties();

/// Throws InputError, naming the property, unless the condition is physical and well formed.
void check(const SurfaceCondition& condition);

/// The impenetrable material that acts as it does. A moving surface is rigid.
Material coverOf(const SurfaceCondition& condition);

/// Its outward velocity [m/s] at a frequency [Hz], where it has no vibration.
Complex velocityOf(const SurfaceCondition& condition, double frequency);

/// Whether the conditions may differ from place to place. If not, the last holds everywhere.
inline bool hasRims(const Body& body) {
  return !body.conditions.empty() && body.conditions.back().selection.kind != Select::All;
}

/// Whether any of its conditions is of this kind.
bool hasCondition(const Body& body, ConditionKind kind);
bool selectsFaces(const Body& body);

/// For each of its shells, the value of the array Face on each triangle. Patch p has p + 1. Then
/// come the shells' own faces, and then one for the rest of each shell.
std::vector<Eigen::VectorXi> facesOfShells(const Body& body);

/// `map` is a rigid motion times a scale.
SurfaceCondition transformed(SurfaceCondition condition, const Eigen::Affine3d& map);

bool alike(const SurfaceCondition& first, const SurfaceCondition& second);

} // namespace igapml::geometry
