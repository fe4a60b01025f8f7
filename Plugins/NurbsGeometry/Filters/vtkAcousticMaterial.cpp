#include "vtkAcousticMaterial.h"

#include "BodyOutput.h"
#include "Bridge/BodyInput.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAcousticMaterial);

void vtkAcousticMaterial::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  using Kind = geometry::MaterialKind;
  // The properties that do not apply may hold anything, and stay out of the model.
  geometry::Material material{bridge::chosen(
      "Material", Material, {Kind::Rigid, Kind::Soft, Kind::Impedance, Kind::Fluid})};
  if (material.kind == Kind::Impedance) {
    material.impedance = {Impedance[0], Impedance[1]};
  }
  if (material.fluid()) {
    material.soundSpeed = SoundSpeed;
    material.density = Density;
    material.attenuation = Attenuation;
  }
  geometry::check(material);
  geometry::Body body = bridge::gatherBody(job, 0, "Input", bridge::InputMaterial::Replaced);
  body.material = material;
  job.onFirstRank([&] { bridge::outputBody(job, body); });
}
