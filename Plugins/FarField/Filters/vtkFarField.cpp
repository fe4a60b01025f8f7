#include "vtkFarField.h"

#include "Bridge/Data.h"
#include "Bridge/Interruption.h"
#include "Bridge/Job.h"
#include "Display/Pictures.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFarField);

void vtkFarField::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  using enum field::Mode;
  using enum field::Content;
  using enum display::Plot;
  const field::PatternSettings settings{
      .mode = bridge::chosen("Mode", Mode, {Bistatic, Monostatic}),
      .firstAspect = AspectRange[0],
      .lastAspect = AspectRange[1],
      .aspectStep = AspectStep,
      .elevation = Elevation,
      .content = bridge::chosen("Field", Field, {Scattered, Total}),
      .range = Range,
      .referencePressure = ReferencePressure,
      .firstElevation = ElevationRange[0],
      .lastElevation = ElevationRange[1],
      .elevationStep = ElevationStep};
  const display::Plot plot = bridge::chosen(
      "Plot", Plot, {Polar, Balloon, Map, AgainstAspect, AgainstFrequency, RectangularMap});
  const helmholtz::Solution solution = archive::unpackSolution(job.model(archive::Kind::Solution));

  job.monitor().progress(0, "Integrating the far field");
  const Table table = field::pattern(solution, settings, job.monitor());
  job.monitor().progress(0.9, "Drawing the pattern");
  const display::Plots plots = display::choosePlots(solution, settings, table, plot, ShownAspect);
  // The window has the advice in the panel, with a button.
  if (!plots.warning.empty() && !bridge::inWindow()) {
    job.monitor().warn(plots.warning);
  }
  const display::Figure picture =
      display::drawPattern(solution, settings, table, plots, job.monitor());
  Advice = plots.advice.words;
  Remedy = static_cast<int>(plots.advice.remedy);
  // The table's own figures take the place of the solver's.
  Report figures = plots.figures;
  for (const Report* more : {&table.figures, &solution.figures}) {
    figures.numbers.insert(more->numbers.begin(), more->numbers.end());
    figures.words.insert(more->words.begin(), more->words.end());
  }
  job.output(0, table, figures);
  figures.words["Title"] = picture.title;
  job.output(1, picture.mesh, "TargetStrength", figures);
  bridge::putMarkings(picture.markings, *GetOutputDataObject(1));
}
