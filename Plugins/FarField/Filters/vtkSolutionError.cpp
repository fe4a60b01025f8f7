#include "vtkSolutionError.h"

#include "Bridge/Job.h"
#include "Field/Verification/SolutionError.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSolutionError);

void vtkSolutionError::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  const helmholtz::Solution solution = archive::unpackSolution(job.model(archive::Kind::Solution));
  for (const std::string& warning : solution.warnings) {
    job.monitor().warn(warning);
  }
  job.monitor().progress(0, "Comparing with the exact solution");
  job.output(0, field::solutionError(solution, job.monitor()), solution.figures);
}
