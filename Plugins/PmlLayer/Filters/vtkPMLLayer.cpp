#include "vtkPMLLayer.h"

#include "Bridge/Inputs/BodyInput.h"
#include "Display/Pictures.h"
#include "Domain/Scene/Surrounding.h"

#include <vtkObjectFactory.h>

#include <optional>

vtkStandardNewMacro(vtkPMLLayer);

void vtkPMLLayer::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  using bridge::chosen;
  using enum domain::Accuracy;
  using enum domain::Symmetry;
  using enum domain::BasisKind;
  using enum domain::OffsetFit;
  using Bed = domain::Floor;
  using Fluid = domain::Surrounding;
  const domain::Settings given{
      .frequency = Frequency,
      .soundSpeed = SoundSpeed,
      .density = Density,
      .accuracy = chosen("Accuracy", Accuracy, {Draft, Standard, Fine}),
      .symmetry = chosen("Symmetry", Symmetry, {Automatic, None}),
      .degree = Degree,
      .elementsPerWavelength = ElementsPerWavelength,
      .gap = Gap,
      .thickness = Thickness,
      .gapElements = GapElements,
      .layerElements = LayerElements,
      .refinement = Refinement,
      .basis = chosen("Basis", Basis, {Nurbs, Isoparametric, Subparametric}),
      .offsetFit = chosen("OffsetFit", OffsetFit, {LeastSquares, Greville}),
      .corners = chosen("Corners", Corners, {domain::Corners::Fan, domain::Corners::Block}),
      .floor = chosen("Floor", Floor, {Bed::None, Bed::Rigid, Bed::Fluid}),
      .floorLevel = FloorLevel,
      .floorSoundSpeed = FloorSoundSpeed,
      .floorDensity = FloorDensity,
      .floorAttenuation = FloorAttenuation,
      .seaSurface = SeaSurface,
      .seaSurfaceLevel = SeaSurfaceLevel};
  const domain::Settings settings = domain::surroundedBy(
      chosen("Medium", Medium, {Fluid::Custom, Fluid::Air, Fluid::FreshWater, Fluid::SeaWater}),
      given);

  std::vector<geometry::Body> bodies;
  for (int n = 0; n < std::max(1, job.connections(0)); ++n) {
    const std::string name = job.connections(0) > 1 ? text("Input ", n + 1) : "Input";
    bodies.push_back(bridge::gatherBody(job, n, name, bridge::InputMaterial::Used));
  }
  job.onFirstRank([&] {
    std::optional<geometry::Body> boundary;
    if (job.connections(1) > 0) {
      boundary = archive::unpackBody(job.model(archive::Kind::Body, 1, "ArtificialBoundary"));
    }

    const domain::Domain made =
        domain::makeDomain(bodies, settings, boundary ? &*boundary : nullptr, job.monitor());
    job.monitor().progress(0.9, "Drawing the fluid and the layer");
    job.output(0, display::drawDomain(made), "Region", made.figures, archive::pack(made));
  });
}
