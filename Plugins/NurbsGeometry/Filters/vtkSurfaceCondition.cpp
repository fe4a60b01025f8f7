#include "vtkSurfaceCondition.h"

#include "BodyOutput.h"
#include "Bridge/Inputs/BodyInput.h"
#include "Bridge/Inputs/VibrationInput.h"
#include "Formats/Tables/MaterialTable.h"
#include "Geometry/Materials/Conditions.h"
#include "Meshing/Zones/Selecting.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSurfaceCondition);

igapml::geometry::SurfaceCondition vtkSurfaceCondition::Given() const {
  using namespace igapml;
  using Part = geometry::Select;
  using Kind = geometry::ConditionKind;
  return {
      .selection = {.kind = bridge::chosen("Select", Select,
                                           {Part::Faces, Part::Ball, Part::HalfSpace, Part::All}),
                    .faces = {Faces.begin(), Faces.end()},
                    .center = Vector3(Center),
                    .radius = Radius,
                    .origin = Vector3(Origin),
                    .normal = Vector3(Normal)},
      .kind = bridge::chosen("Condition", Condition,
                             {Kind::Velocity, Kind::Impedance, Kind::Soft, Kind::Rigid}),
      .velocity = {Velocity[0], Velocity[1]},
      .impedance = {Impedance[0], Impedance[1]}};
}

void vtkSurfaceCondition::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  // The condition goes first, since a flawed mesh can take long to become a body.
  geometry::Vibration vibration = bridge::gatherVibration(job, 1, RealArray, ImaginaryArray);
  geometry::SurfaceCondition condition;
  std::vector<std::string> warnings;
  job.onFirstRank([&] {
    condition = Given();
    condition.vibration = std::move(vibration);
    if (!MaterialTable.empty()) {
      condition.table = formats::readMaterialTable(formats::load(MaterialTable), warnings,
                                                   geometry::conditionProperties());
    }
    geometry::check(condition);
  });
  geometry::Body body = bridge::gatherBody(job, 0, "Input", bridge::InputMaterial::Used);
  job.onFirstRank([&] {
    for (const std::string& warning : warnings) {
      job.monitor().warn(warning);
      body.warnings.push_back(warning);
    }
    bridge::outputBody(
        job, meshing::withCondition(std::move(body), std::move(condition), job.monitor()));
  });
}
