#include "vtkAcousticMaterial.h"

#include "BodyOutput.h"
#include "Bridge/Surface.h"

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
  }
  geometry::check(material);
  geometry::Body body = bridge::bodyOf(job.input(0), "Input", job.monitor());
  body.material = material;
  bridge::outputBody(job, body);
}
