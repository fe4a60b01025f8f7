#include "Geometry/Materials/Conditions.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Materials/Properties.h"
#include "Geometry/Transfer.h"

namespace igapml::geometry {

namespace {

void checkSelection(const Selection& selection) {
  if (selection.kind < Select::Faces || selection.kind > Select::All) {
    throw InputError("Select is not one of its listed choices.");
  }
  if (selection.kind == Select::Faces && selection.faces.empty()) {
    throw InputError("Faces is empty, so the selection holds no surface. List values of the "
                     "body's array Face.");
  }
  for (int axis = 0; axis < 3; ++axis) {
    requireWithin("Center", selection.center[axis], -1e12, 1e12);
    requireWithin("Origin", selection.origin[axis], -1e12, 1e12);
    requireWithin("Normal", selection.normal[axis], -1e12, 1e12);
  }
  if (selection.kind == Select::Ball) {
    requireWithin("Radius", selection.radius, 1e-12, 1e12);
  } else if (selection.kind == Select::HalfSpace && !(selection.normal.norm() > 1e-100)) {
    throw InputError("Normal is zero. Point it toward the side to select.");
  }
}

void checkVibration(const Vibration& vibration) {
  const auto& [points, triangles, values] = vibration;
  if ((values.rows() != 1 && values.rows() != 3) || values.cols() != points.cols() ||
      triangles.size() == 0 || triangles.minCoeff() < 0 || triangles.maxCoeff() >= points.cols()) {
    throw InputError("Vibration needs points, each with one value or with three components.");
  }
  if (!points.allFinite() || !values.allFinite()) {
    throw InputError("Vibration has a point or a value that is not finite. Remove those, as with "
                     "Threshold.");
  }
  requireWithin("The largest velocity of Vibration", values.cwiseAbs().maxCoeff(), 0, 1e30);
}

void checkVelocity(const SurfaceCondition& condition) {
  requireWithin("The size of Velocity", std::abs(condition.velocity), 0, 1e30);
  const auto& [frequencies, columns] = condition.table;
  checkTable({.table = {frequencies, {}}});
  for (const auto& [name, values] : columns) {
    if ((name != "VelocityReal" && name != "VelocityImaginary") ||
        values.size() != frequencies.size() || values.empty()) {
      throw InputError(text("MaterialTable has the column ", name,
                            ", but a Velocity reads only VelocityReal and VelocityImaginary."));
    }
  }
  if (!condition.vibration.empty()) {
    checkVibration(condition.vibration);
    if (!frequencies.empty()) {
      throw InputError("Vibration and MaterialTable both give the velocity. Remove one.");
    }
  }
}

} // namespace

std::vector<std::string> conditionProperties() {
  return {"ImpedanceReal", "ImpedanceImaginary", "VelocityReal", "VelocityImaginary"};
}

void check(const SurfaceCondition& condition) {
  checkSelection(condition.selection);
  const ConditionKind kind = condition.kind;
  if (kind < ConditionKind::Velocity || kind > ConditionKind::Rigid) {
    throw InputError("Condition is not one of its listed choices.");
  }
  if (kind == ConditionKind::Velocity) {
    checkVelocity(condition);
    return;
  }
  if (!condition.vibration.empty()) {
    throw InputError("Vibration is used only where Condition is Velocity. Set that, or "
                     "disconnect it.");
  }
  for (const auto& [name, values] : condition.table.columns) {
    if (kind != ConditionKind::Impedance || !name.starts_with("Impedance")) {
      throw InputError(text("MaterialTable has the column ", name,
                            ", which this Condition does not read. Change that, or remove the "
                            "column."));
    }
  }
  if (kind == ConditionKind::Impedance && condition.impedance == 0.0 &&
      condition.table.frequencies.empty()) {
    throw InputError("Impedance is zero. Set Condition to Soft for that.");
  }
  check(coverOf(condition));
}

Material coverOf(const SurfaceCondition& condition) {
  if (condition.kind == ConditionKind::Impedance) {
    return {.kind = MaterialKind::Impedance,
            .impedance = condition.impedance,
            .table = condition.table};
  }
  return {condition.kind == ConditionKind::Soft ? MaterialKind::Soft : MaterialKind::Rigid};
}

Complex velocityOf(const SurfaceCondition& condition, double frequency) {
  const auto part = [&](const char* name, double otherwise) {
    const auto column = condition.table.columns.find(name);
    return column == condition.table.columns.end()
               ? otherwise
               : interpolated(condition.table.frequencies, column->second, frequency);
  };
  return {part("VelocityReal", condition.velocity.real()),
          part("VelocityImaginary", condition.velocity.imag())};
}

bool hasCondition(const Body& body, ConditionKind kind) {
  return std::ranges::count(body.conditions, kind, &SurfaceCondition::kind) > 0;
}

bool selectsFaces(const Body& body) {
  return std::ranges::any_of(body.conditions, [](const SurfaceCondition& condition) {
    return condition.selection.kind == Select::Faces;
  });
}

std::vector<Eigen::VectorXi> facesOfShells(const Body& body) {
  const int patches = count(body.patches);
  int last = patches;
  for (const Shell& shell : body.shells) {
    last =
        std::max(last, shell.facets.faces.size() > 0 ? patches + shell.facets.faces.maxCoeff() : 0);
  }
  std::vector<Eigen::VectorXi> all;
  for (const Shell& shell : body.shells) {
    Eigen::ArrayXi own = shell.facets.faces;
    own.conservativeResizeLike(Eigen::ArrayXi::Zero(shell.facets.triangles.cols()));
    all.emplace_back((own > 0).select(own + patches, ++last));
  }
  return all;
}

SurfaceCondition transformed(SurfaceCondition condition, const Eigen::Affine3d& map) {
  const double scale = map.linear().col(0).norm();
  const Eigen::Matrix3d turn = map.linear() / scale;
  Selection& selection = condition.selection;
  selection.center = map * selection.center;
  selection.radius *= scale;
  selection.origin = map * selection.origin;
  selection.normal = turn * selection.normal;
  Vibration& vibration = condition.vibration;
  vibration.points = map * vibration.points;
  if (vibration.values.rows() == 3) {
    vibration.values = turn * vibration.values;
  }
  return condition;
}

bool alike(const SurfaceCondition& first, const SurfaceCondition& second) {
  const auto numbersOf = [](SurfaceCondition condition) {
    Writer writer;
    transfer(writer, condition);
    return std::move(writer.numbers);
  };
  return numbersOf(first) == numbersOf(second);
}

} // namespace igapml::geometry
