#include "vtkFarField.h"

#include "Bridge/Data.h"
#include "Bridge/Job.h"
#include "Display/Pictures.h"
#include "Display/PolarAxes.h"

#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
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
  const display::Plot plot = bridge::chosen("Plot", Plot, {Polar, Balloon, Map});
  const helmholtz::Solution solution = archive::unpackSolution(job.model(archive::Kind::Solution));

  job.monitor().progress(0, "Integrating the far field");
  const Table table = field::pattern(solution, settings, job.monitor());
  job.monitor().progress(0.9, "Drawing the pattern");
  const display::PatternPicture picture =
      display::drawPattern(solution, settings, table, plot, job.monitor());
  // The table's own figures take the place of the solver's.
  Report figures = table.figures;
  figures.numbers.insert(solution.figures.numbers.begin(), solution.figures.numbers.end());
  figures.words.insert(solution.figures.words.begin(), solution.figures.words.end());
  job.output(0, table, figures);
  job.output(1, picture, "TargetStrength", figures);
  GetOutputDataObject(1)->GetFieldData()->AddArray(
      bridge::makeArray("IGAPMLDial", picture.axes.packed()));
}
