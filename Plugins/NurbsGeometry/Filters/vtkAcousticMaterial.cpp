#include "vtkAcousticMaterial.h"

#include "BodyOutput.h"
#include "Bridge/Inputs/BodyInput.h"
#include "Formats/Tables/MaterialTable.h"
#include "Geometry/Materials/Presets.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAcousticMaterial);

igapml::geometry::Material vtkAcousticMaterial::Given() const {
  using namespace igapml;
  using Kind = geometry::MaterialKind;
  return {.kind = bridge::chosen(
              "Material", Material,
              {Kind::Rigid, Kind::Soft, Kind::Impedance, Kind::Fluid, Kind::Elastic}),
          .impedance = {Impedance[0], Impedance[1]},
          .soundSpeed = SoundSpeed,
          .density = Density,
          .attenuation = Attenuation,
          .constants = static_cast<geometry::ElasticConstants>(ElasticConstants),
          .shearSpeed = ShearSpeed,
          .shearAttenuation = ShearAttenuation,
          .youngsModulus = YoungsModulus,
          .poissonRatio = PoissonRatio,
          .lossFactor = LossFactor,
          .shearViscosity = Viscosity[0],
          .bulkViscosity = Viscosity[1],
          .thickness = Thickness,
          .filling = static_cast<geometry::Filling>(Filling),
          .fillingSoundSpeed = FillingSoundSpeed,
          .fillingDensity = FillingDensity};
}

void vtkAcousticMaterial::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  // The material goes first, since a flawed mesh can take long to become a body.
  geometry::Material material;
  std::vector<std::string> warnings;
  job.onFirstRank([&] {
    material = geometry::chosenMaterial(Given(), static_cast<geometry::Preset>(Preset), warnings);
    if (!MaterialTable.empty()) {
      material.table = formats::readMaterialTable(formats::load(MaterialTable), warnings);
    }
    geometry::check(material);
  });
  geometry::Body body = bridge::gatherBody(job, 0, "Input", bridge::InputMaterial::Replaced);
  job.onFirstRank([&] {
    body.material = std::move(material);
    for (const std::string& warning : warnings) {
      job.monitor().warn(warning);
      body.warnings.push_back(warning);
    }
    bridge::outputBody(job, body);
  });
}
