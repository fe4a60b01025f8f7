#include "vtkEchoAverage.h"

#include "Bridge/Data.h"
#include "Bridge/Job.h"
#include "Display/Figures/Plots.h"
#include "Field/Average.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkEchoAverage);

void vtkEchoAverage::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  const field::AverageSettings settings{
      bridge::chosen("Over", Over, {field::Over::Aspect, field::Over::Frequency}), Mean, Deviation};
  for (const std::string& warning : bridge::warningsOf(job.input(0))) {
    job.monitor().warn(warning);
  }
  const Table table = field::averageEcho(bridge::tableOf(job.input(0)), settings, job.monitor());
  job.output(0, table, display::figuresOfAverage(table, settings));
}
