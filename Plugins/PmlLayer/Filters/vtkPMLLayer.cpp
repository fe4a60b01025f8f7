#include "vtkPMLLayer.h"

#include "Bridge/Job.h"
#include "Display/Pictures.h"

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
  const domain::Settings settings{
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
      .corners = chosen("Corners", Corners, {domain::Corners::Fan, domain::Corners::Block})};

  if (job.connections(0) > 1) {
    throw InputError(text("Input has ", job.connections(0),
                          " bodies; this release solves for one body at a time."));
  }
  const geometry::Body body = archive::unpackBody(job.model(archive::Kind::Body));
  std::optional<geometry::Body> boundary;
  if (job.connections(1) > 0) {
    boundary = archive::unpackBody(job.model(archive::Kind::Body, 1, "ArtificialBoundary"));
  }

  const domain::Domain made =
      domain::makeDomain(body, settings, boundary ? &*boundary : nullptr, job.monitor());
  job.monitor().progress(0.9, "Drawing the fluid and the layer");
  job.output(0, display::drawDomain(made), "Region", made.figures, archive::pack(made));
}
